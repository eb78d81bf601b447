//! The user's own name, picture and description.

use serde::{Deserialize, Serialize};

use super::People;
use crate::{
    Failure, Result,
    draft::Intake,
    protocol::{
        Message, kind,
        list::{List, ListEdit},
    },
};

const MAX_FIELD_CHARACTERS: usize = 2000;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct OwnDescription {
    pub name: String,
    pub about: String,
    /// A NIP-05 address.
    pub address: String,
    pub website: String,
}

impl People<'_> {
    /// As last seen, with the changes that wait in the outbox.
    pub fn own_description(&self) -> Result<OwnDescription> {
        let mut message =
            self.session.own_list(List::Description)?.as_ref().map_or(Message::new(kind::PROFILE, ""), Message::from);
        self.session
            .waiting_list_edits()?
            .iter()
            .filter(|edit| edit.list == List::Description)
            .for_each(|edit| edit.apply(&mut message, &mut Vec::new()));
        let json: serde_json::Value = serde_json::from_str(&message.content).unwrap_or_default();
        let text = |field: &str| json[field].as_str().unwrap_or_default().to_owned();
        let name = Some(text("display_name")).filter(|name| !name.is_empty()).unwrap_or_else(|| text("name"));
        Ok(OwnDescription { name, about: text("about"), address: text("nip05"), website: text("website") })
    }

    /// Only what differs between the two is changed, in whatever is the newest description by then. A picture is
    /// uploaded first, and nothing is queued if that fails. Gives the outbox items' ids.
    pub async fn describe_self(
        &self,
        shown: &OwnDescription,
        typed: &OwnDescription,
        picture: Option<&Intake>,
    ) -> Result<Vec<String>> {
        self.session.may_publish()?;
        let fields = [
            ("display_name", &shown.name, &typed.name),
            ("about", &shown.about, &typed.about),
            ("nip05", &shown.address, &typed.address),
            ("website", &shown.website, &typed.website),
        ];
        let mut changed: Vec<(&str, String)> = fields
            .into_iter()
            .filter(|(_, old, new)| old != new)
            .map(|(field, _, new)| (field, new.trim().to_owned()))
            .collect();
        changed.iter().try_for_each(|(_, value)| Message::new(kind::PROFILE, value).check_for_secret_key())?;
        if changed.iter().any(|(_, value)| value.chars().count() > MAX_FIELD_CHARACTERS) {
            return Err(Failure::invalid(format!("Each field has up to {MAX_FIELD_CHARACTERS} characters.")));
        }
        picture.map_or(Ok(()), Intake::check_is_picture)?;
        match picture.map(|picture| (&picture.0.local, picture.0.exposed)) {
            Some((Some(local), _)) => {
                let uploader = self.uploads.uploader();
                let upload = uploader.upload(local, "", &|_| ()).await?;
                changed.extend(
                    uploader
                        .spread(upload.clone(), &|_| ())
                        .await
                        .unwrap_or(upload)
                        .media()
                        .map(|media| ("picture", media.url)),
                );
            }
            Some((None, true)) => {
                return Err(Failure::invalid(
                    "The linked file says where it was taken. Save it, and drop the file instead.",
                ));
            }
            Some((None, false)) => changed.extend(picture.map(|linked| ("picture", linked.0.media().url))),
            None => {}
        }
        let edit = |(field, value): (&str, String)| {
            self.outbox.edit_list(ListEdit {
                marker: Some(value.clone()),
                ..ListEdit::new(List::Description, field.to_owned(), !value.is_empty())
            })
        };
        changed.into_iter().map(edit).collect()
    }
}
