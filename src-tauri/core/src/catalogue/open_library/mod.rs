//! Open Library needs no key. It gives books their ids, editions, authors and covers.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{
    details::Details,
    interface::{Catalogue, Extent},
    service::Urgency,
};
use crate::{Result, account::CatalogueName, protocol::work::Medium, session::Session};

pub struct OpenLibrary;

impl Catalogue for OpenLibrary {
    fn name(&self) -> CatalogueName {
        CatalogueName::OpenLibrary
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Book]
    }

    fn describe<'a>(&'a self, _: &'a [Details], _: Extent, _: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async { Ok(()) })
    }
}

impl OpenLibrary {
    pub fn new(_: Arc<Session>) -> Self {
        Self
    }
}
