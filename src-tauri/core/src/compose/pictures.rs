//! A draft's pictures: taken in from a file, a link or an earlier upload, and reworked from their source.

use std::path::PathBuf;

use matinee_picture::{Edit, Removed, Size};
use serde::Serialize;

use super::{DraftVideo, Drafts, MAX_PICTURES};
use crate::{
    Code, Failure, Result,
    draft::{Attachment, Draft, Intake, link_name},
    media::{LocalPicture, LocalVideo, PictureView, Preparation, Source},
    protocol::{imeta::Media, inline_metadata},
    store::drafts,
};

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct DraftPicture {
    pub id: String,
    pub name: String,
    pub alt: String,
    pub summary: String,
    pub picture: PictureView,
    /// Before any edit, and with the dimensions that an edit is measured against.
    pub source: PictureView,
    pub size: Size,
    pub edit: Edit,
    /// Where it is published already. The post links to it, and nothing is uploaded.
    pub link: Option<String>,
    /// It is a link to a file that says where it was taken.
    pub exposed: bool,
    /// For a video of the user's own, which can be trimmed.
    pub video: Option<DraftVideo>,
}

impl Drafts<'_> {
    /// Prepares a picture, at the size in Settings unless one is given, or a video, and copies it into the profile.
    /// From then on it does not depend on the file it came from.
    /// The work is queued by the call itself, so a batch is ready in its order.
    pub fn take_in(&self, source: Source, size: Option<Size>) -> impl Future<Output = Result<Intake>> + use<> {
        self.take_in_with(source, Preparation { size, ..Preparation::default() })
    }

    /// As [`Self::take_in`]. Dropping the future stops the copying of a video.
    pub fn take_in_with(&self, source: Source, choices: Preparation) -> impl Future<Output = Result<Intake>> + use<> {
        let local = self.pictures.prepare(source.name(), source, choices, Edit::default());
        async { Ok(Intake(Attachment::new(Some(local.await?), None))) }
    }

    /// A small JPEG to show while the file is being prepared, where one can be had much sooner than the result.
    pub async fn glimpse(&self, file: PathBuf) -> Option<Vec<u8>> {
        self.pictures.glimpse(file).await
    }

    /// Fetches and measures a picture on the web, so that the post can describe it. The link stays as it is.
    pub async fn take_link(&self, link: &str) -> Result<Intake> {
        let (media, hidden) = self.pictures.measure_link(link, &link_name(link)).await?;
        let alt = inline_metadata::read(link).alt.unwrap_or_default();
        let exposed = hidden.contains(&Removed::Location);
        Ok(Intake(Attachment { alt, exposed, ..Attachment::new(None, Some(media)) }))
    }

    /// One of My uploads. It is uploaded again only if no server holds it any more.
    pub fn take_upload(&self, upload_id: &str) -> Result<Intake> {
        let upload = self.uploads.get(upload_id)?;
        let local = LocalPicture {
            name: upload.name,
            source_sha256: upload.facts.sha256.clone(),
            source_size: upload.facts.size,
            source_dimensions: (upload.facts.width, upload.facts.height),
            size: Size::Original,
            edit: Edit::default(),
            facts: upload.facts,
            removed: Vec::new(),
            incomplete: false,
            has_gain_map: false,
            video: upload.video.map(LocalVideo::unedited),
        };
        Ok(Intake(Attachment { alt: upload.alt, ..Attachment::new(Some(local), None) }))
    }

    /// For a picture that goes into no draft, such as an avatar.
    pub fn show(&self, Intake(attachment): &Intake) -> DraftPicture {
        self.picture_view(attachment)
    }

    pub fn attach(&self, id: &str, Intake(attachment): Intake) -> Result<DraftPicture> {
        self.change(id, |draft| add(draft, attachment.clone()))?;
        Ok(self.picture_view(&attachment))
    }

    pub fn detach(&self, id: &str, picture_id: &str) -> Result<()> {
        self.change(id, |draft| {
            draft.pictures.retain(|picture| picture.id != picture_id);
            Ok(())
        })
    }

    /// Prepares the picture anew from its source, so that edits never pile up losses and can be undone.
    /// A linked picture becomes the user's own cleaned copy.
    pub async fn rework(&self, id: &str, picture_id: &str, size: Size, edit: Edit) -> Result<DraftPicture> {
        let before = self.picture_view(&self.attachment(id, picture_id)?);
        let bytes = self.pictures.picture_as_stored(&before.source.ticket).await;
        let bytes =
            bytes.map_err(|why| Failure::new(why.code, format!("“{}” cannot be changed: {why}.", before.name)))?;
        let choices = Preparation { size: Some(size), ..Preparation::default() };
        let local = self.pictures.prepare(before.name.clone(), Source::Pasted(bytes), choices, edit).await?;
        self.replace(id, &before, local)
    }

    pub(super) fn replace(&self, id: &str, before: &DraftPicture, local: LocalPicture) -> Result<DraftPicture> {
        let picture_id = &before.id;
        let reworked = self.change(id, |draft| {
            refuse_twin(draft, picture_id, &local.facts.sha256, &before.name)?;
            let picture = find(draft, picture_id)?;
            (picture.local, picture.hosted, picture.exposed) = (Some(local), None, false);
            let picture = picture.clone();
            // The link would still show what has just been covered.
            if let Some(link) = &before.link {
                draft.writing.text = draft.writing.text.replace(link, "");
            }
            Ok(picture)
        })?;
        Ok(self.picture_view(&reworked))
    }

    pub(super) fn attachment(&self, id: &str, picture_id: &str) -> Result<Attachment> {
        let (mut draft, _) = self.session.db.read(|db| drafts::get::<Draft>(db, id))?;
        find(&mut draft, picture_id).cloned()
    }

    pub(super) fn picture_view(&self, attachment: &Attachment) -> DraftPicture {
        let (shown, local) = (attachment.shown(), attachment.local.as_ref());
        let source = local.map_or_else(
            || shown.clone(),
            |local| Media {
                sha256: Some(local.source_sha256.clone()),
                dimensions: Some(local.source_dimensions),
                blurhash: None,
                ..shown.clone()
            },
        );
        DraftPicture {
            id: attachment.id.clone(),
            name: attachment.name(),
            alt: attachment.alt.clone(),
            summary: attachment.summary(),
            picture: self.pictures.view(&shown),
            source: self.pictures.view(&source),
            size: local.map_or(Size::Standard, |local| local.size),
            edit: local.map(|local| local.edit.clone()).unwrap_or_default(),
            link: local.is_none().then_some(shown.url),
            exposed: attachment.exposed,
            video: DraftVideo::of(attachment),
        }
    }
}

pub(super) fn add(draft: &mut Draft, attachment: Attachment) -> Result<()> {
    let name = attachment.name();
    refuse_twin(draft, &attachment.id, &attachment.media().sha256.unwrap_or_default(), &name)?;
    if draft.pictures.len() >= MAX_PICTURES {
        return Err(Failure::invalid(format!("“{name}” is past the limit of {MAX_PICTURES} pictures a post.")));
    }
    draft.pictures.push(attachment);
    Ok(())
}

/// One URL has one `imeta`, so a second copy could not keep its own description.
fn refuse_twin(draft: &Draft, id: &str, sha256: &str, name: &str) -> Result<()> {
    let is_twin = |picture: &Attachment| picture.id != id && picture.media().sha256.as_deref() == Some(sha256);
    if draft.pictures.iter().any(is_twin) {
        Err(Failure::invalid(format!("“{name}” is in this post already.")))
    } else {
        Ok(())
    }
}

fn find<'a>(draft: &'a mut Draft, picture_id: &str) -> Result<&'a mut Attachment> {
    let picture = draft.pictures.iter_mut().find(|picture| picture.id == picture_id);
    picture.ok_or_else(|| Failure::new(Code::NotFound, "That picture is no longer in the draft."))
}
