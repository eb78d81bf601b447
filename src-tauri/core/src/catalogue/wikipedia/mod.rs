//! Wikipedia gives films their posters and leads.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{
    details::Details,
    interface::{Catalogue, Extent},
    service::Urgency,
};
use crate::{Result, account::CatalogueName, protocol::work::Medium, session::Session};

pub struct Wikipedia;

impl Catalogue for Wikipedia {
    fn name(&self) -> CatalogueName {
        CatalogueName::Wikipedia
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, _: &'a [Details], _: Extent, _: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async { Ok(()) })
    }
}

impl Wikipedia {
    pub fn new(_: Arc<Session>) -> Self {
        Self
    }
}
