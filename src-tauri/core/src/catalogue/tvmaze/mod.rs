//! TVmaze needs no key. It gives series their ids, facts, posters and episodes.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{
    details::Details,
    interface::{Catalogue, Extent},
    service::Urgency,
};
use crate::{Result, account::CatalogueName, protocol::work::Medium, session::Session};

pub struct Tvmaze;

impl Catalogue for Tvmaze {
    fn name(&self) -> CatalogueName {
        CatalogueName::Tvmaze
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Series]
    }

    fn describe<'a>(&'a self, _: &'a [Details], _: Extent, _: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async { Ok(()) })
    }
}

impl Tvmaze {
    pub fn new(_: Arc<Session>) -> Self {
        Self
    }
}
