//! Fills the practice profile through its own servers, so that every screen has something to show.

use futures_util::future::{BoxFuture, try_join_all};
use matinee_picture::{Edit, Size};
use nostr::{Event, Keys};
use serde_json::json;

use super::{landscape::Landscape, script};
use crate::{
    Code, Failure, Result,
    compose::Drafts,
    draft::{Intake, Writing, WritingKind},
    library::{EntryForm, Library},
    media::{Pictures, Source},
    network::{
        http::SILENCE,
        media::{Blob, MediaServer},
        relay::Reply,
        signer::Signer,
    },
    outbox::Outbox,
    people::People,
    protocol::{
        Message,
        conversation::{Cited, Context, Room},
        day::Day,
        imeta::Media,
        kind, label,
        list::List,
        post::{Form, Post},
        reaction,
        review::{Review, Subject},
        stars::Stars,
        work::{Film, Work},
        work_list::{ListItem, PublishedList},
    },
    session::{Mode, Session},
    store::now,
};

pub(super) const ADDED: &str = "samples_added";
const HOUR: u32 = 3600;
const DAY: u32 = 24 * HOUR;

pub struct Samples<'a> {
    pub session: &'a Session,
    pub pictures: &'a Pictures,
    pub outbox: &'a Outbox,
    pub drafts: Drafts<'a>,
    pub library: Library<'a>,
    pub people: People<'a>,
}

impl Samples<'_> {
    pub fn are_missing(&self) -> Result<bool> {
        Ok(self.session.mode() == Mode::Practice && self.session.db.setting(ADDED)? != Some(true))
    }

    /// Boxed, so that it is compiled here once, and not again in each host.
    pub fn add(&self) -> BoxFuture<'_, Result<()>> {
        Box::pin(self.add_if_missing())
    }

    async fn add_if_missing(&self) -> Result<()> {
        if !self.are_missing()? {
            return Ok(());
        }
        let mut servers = self.session.settings()?;
        let (relay, media) = (servers.relays.remove(0), servers.media_servers.remove(0));
        let cast = Cast { parts: self, relay, media, keys: std::array::from_fn(|_| Keys::generate()) };
        cast.introduce().await?;
        cast.review().await?;
        cast.publish_lists().await?;
        cast.chat().await?;
        cast.act_as_user().await?;
        cast.post().await?;
        self.session.db.set_setting(ADDED, &true)
    }
}

/// The sample accounts.
struct Cast<'a> {
    parts: &'a Samples<'a>,
    relay: String,
    media: String,
    keys: [Keys; script::ACCOUNTS.len()],
}

pub(super) fn note(text: &str) -> Post {
    let (form, text) = (Form::Note, format!("{text} #sample"));
    Post {
        form,
        text,
        pictures: Vec::new(),
        warning: None,
        inline_metadata: false,
        file_metadata: false,
        context: None,
    }
}

pub(super) fn films() -> impl Iterator<Item = (Work, [u8; script::ACCOUNTS.len()])> {
    script::FILMS.into_iter().map(|(title, year, imdb, stars)| {
        (Film { title: Some(title.into()), year: Some(year), imdb: Some(imdb.into()), ..Film::default() }.into(), stars)
    })
}

impl Cast<'_> {
    async fn introduce(&self) -> Result<()> {
        let (user, followed) = (self.parts.session.author.to_hex(), &self.keys[..script::FOLLOWED]);
        for (account, name) in script::ACCOUNTS.iter().enumerate() {
            let described = json!({ "name": name, "about": script::ABOUT });
            let like_minded =
                (account < script::FOLLOWED).then(|| self.keys[script::LIKE_MINDED].public_key().to_hex());
            let tags = [&user].into_iter().chain(&like_minded).map(|key| List::Follows.tag(key, None)).collect();
            let follows = Message { tags, ..Message::new(kind::FOLLOWS, "") };
            let relays = Message { tags: vec![List::Relays.tag(&self.relay, None)], ..Message::new(kind::RELAYS, "") };
            for message in [Message::new(kind::PROFILE, described.to_string()), follows, relays] {
                self.say(account, message, 30 * DAY).await?;
            }
        }
        followed.iter().try_for_each(|keys| self.parts.people.set_followed(&keys.public_key().to_hex(), true).map(drop))
    }

    async fn review(&self) -> Result<()> {
        let subjects = films().map(|(film, stars)| (Subject::Work(film), stars));
        let subjects = [(Subject::Relay(self.relay.clone()), [9, 8, 0, 7, 0])].into_iter().chain(subjects);
        let mut subjects: Vec<_> = subjects.collect();
        for (medium, title, year, id, stars) in script::OTHER_WORKS {
            subjects.insert(1, (Subject::Work(Work::from_typed(medium, title, year, [id])?), stars));
        }
        for (days, (subject, stars)) in (0..subjects.len() as u32).rev().zip(subjects) {
            for (account, stars) in stars.into_iter().enumerate().filter(|(_, halves)| *halves > 0) {
                let review = Review { subject: subject.clone(), stars: Stars::from_halves(stars), aspects: Vec::new() };
                let post = Post { form: Form::Review(review), ..note(script::REVIEWS[account]) };
                self.say(account, post.message(), days * DAY + (3 + 5 * account as u32) * HOUR).await?;
            }
        }
        Ok(())
    }

    async fn publish_lists(&self) -> Result<()> {
        let others =
            script::OTHER_WORKS.map(|(medium, title, year, id, _)| Work::from_typed(medium, title, year, [id]));
        let works: Vec<Work> = films().map(|(film, _)| Ok(film)).chain(others).collect::<Result<_>>()?;
        let item = |(title, note): &(&str, &str)| {
            let work = works.iter().find(|work| work.title.as_deref() == Some(title));
            Ok(ListItem { work: work.ok_or_else(|| Failure::internal(title))?.clone(), note: (*note).to_owned() })
        };
        for (days, sample) in (1..=script::LISTS.len() as u32).rev().zip(script::LISTS) {
            let list = PublishedList {
                identifier: sample.identifier.to_owned(),
                title: sample.title.to_owned(),
                description: sample.description.to_owned(),
                is_ranked: sample.is_ranked,
                items: sample.items.iter().map(item).collect::<Result<_>>()?,
                total: None,
            };
            let published = self.say(sample.account, list.message(None), days * DAY).await?;
            if sample.is_ranked {
                self.answer(0, published, days * DAY - HOUR).await?;
            }
        }
        Ok(())
    }

    async fn chat(&self) -> Result<()> {
        let (room, mut parent) = (Room::Relay { url: self.relay.clone() }, None);
        for (minutes, (account, text)) in (1..=script::CHAT.len() as u32).rev().zip(script::CHAT) {
            let context = Some(Context::Chat { room: room.clone(), parent: parent.take(), is_typed: false });
            parent = Some(self.say(account, Post { context, ..note(text) }.message(), minutes * 420).await?);
        }
        Ok(())
    }

    async fn post(&self) -> Result<()> {
        let start = script::POSTS.len() as u32 * 4 * HOUR;
        for (age, (account, text, views, warning)) in (0..start).step_by(4 * HOUR as usize).rev().zip(script::POSTS) {
            let pictures = try_join_all(views.iter().map(|view| self.upload(account, *view))).await?;
            let post = Post { pictures, warning: warning.map(str::to_owned), ..note(text) };
            let (said, other) = (self.say(account, post.message(), age + HOUR / 2).await?, (account + 1) % 3);
            let labelled = [("e", said.event.id.to_hex())];
            self.say(other, label::message("ugc", "sample", &labelled, ""), age + 900).await?;
            self.answer(other, said, age + 600).await?;
        }
        Ok(())
    }

    /// A draft, a diary, and a post with answers.
    async fn act_as_user(&self) -> Result<()> {
        let Samples { drafts, library, outbox, .. } = self.parts;
        let writing = |text: &str| Writing { text: note(text).text, ..Writing::default() };
        let draft = drafts.create(WritingKind::Post)?.id;
        drafts.save(&draft, writing(script::DRAFT), &[])?;
        drafts.attach(&draft, self.take_in(script::DRAFT_PICTURE).await?)?;

        for (index, (film, stars)) in films().enumerate() {
            if index < script::WANTED {
                library.set_wanted(&film, true)?;
            } else {
                let day = Some(Day::of(now() - (script::FILMS.len() - index) as u32 * 23 * DAY).into());
                let text = script::DIARY_ENTRY.to_owned();
                library.log(&film, &EntryForm { day, half_stars: stars[2], text, ..EntryForm::default() })?;
            }
        }

        let picture = (self.take_in(script::OWN_PICTURE).await?, Some(script::OWN_PICTURE.alt.to_owned()));
        let item = drafts.post_new(writing(script::OWN_POST), vec![picture])?;
        let own = self.parts.session.cited(&outbox.deliver(&item).await?.id.unwrap_or_default())?;
        self.say(2, reaction::repost(&own), 0).await?;
        self.answer(0, own, 0).await
    }

    async fn answer(&self, account: usize, post: Cited, age: u32) -> Result<()> {
        self.say(account, reaction::like(&post), age).await?;
        let reply = Post { context: Some(Context::Reply(post)), ..note("A sample reply.") };
        self.say(account, reply.message(), age).await.map(drop)
    }

    async fn take_in(&self, view: Landscape) -> Result<Intake> {
        let painted = self.parts.pictures.preparing.run(move || view.paint()).await??;
        let mut picture = self.parts.drafts.take_in(Source::Pasted(painted), None).await?;
        picture.0.local.iter_mut().for_each(|local| local.name = "Sample picture".to_owned());
        Ok(picture)
    }

    async fn upload(&self, account: usize, view: Landscape) -> Result<Media> {
        let prepare = move || {
            matinee_picture::prepare(&view.paint()?, Size::Standard, &Edit::default()).map_err(Failure::internal)
        };
        let prepared = self.parts.pictures.preparing.run(prepare).await??;
        let file = tempfile::NamedTempFile::new()?;
        tokio::fs::write(&file, prepared.bytes).await?;
        let (blob, signer) =
            (Blob { path: file.path().to_owned(), facts: prepared.facts }, Signer::Local(self.keys[account].clone()));
        let server =
            MediaServer { url: &self.media, http: &self.parts.session.http, signer: &signer, patience: SILENCE };
        let stored = server.upload(&blob, &|_| ()).await.map_err(|error| error.failure)?;
        Ok(Media { alt: Some(view.alt.to_owned()), ..Media::described(stored.location.url, &blob.facts) })
    }

    /// `age` is in seconds.
    async fn say(&self, account: usize, message: Message, age: u32) -> Result<Cited> {
        let event: Event = message.sign(&self.keys[account], (now() - age).into())?;
        if let Reply::Refused(why) | Reply::Unanswered(Failure { message: why, .. }) =
            self.parts.session.own_link(&self.relay).send(&event).await
        {
            return Err(Failure::new(Code::Network, format!("The practice relay did not take a sample: {why}.")));
        }
        self.parts.session.cache_events(std::slice::from_ref(&event), Some(&self.relay))?;
        Ok(Cited { event, relay: Some(self.relay.clone()) })
    }
}
