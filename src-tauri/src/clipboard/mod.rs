//! The system's clipboard.

#[cfg(target_os = "linux")]
pub mod linux;

use std::sync::{Mutex, PoisonError};

use matinee_core::{Code, Failure, Result, Source};

/// Stays open: on X11, what was copied lasts only as long as its owner.
#[derive(Default)]
pub struct Clipboard(Mutex<Option<arboard::Clipboard>>);

impl Clipboard {
    pub fn copy(&self, text: &str) -> Result<()> {
        self.with(|clipboard| clipboard.set_text(text)).map_err(unusable)
    }

    /// Pixels only. The page can ask at any time, so it must not reach files that were copied for another purpose.
    pub fn picture(&self) -> Result<Option<Source>> {
        match self.with(arboard::Clipboard::get_image) {
            Ok(image) => {
                let (width, height) = (image.width as u32, image.height as u32);
                Ok(Some(Source::Pixels { width, height, rgba: image.bytes.into_owned() }))
            }
            Err(arboard::Error::ContentNotAvailable) => Ok(None),
            Err(error) => Err(unusable(error)),
        }
    }

    fn with<T>(
        &self,
        work: impl FnOnce(&mut arboard::Clipboard) -> Result<T, arboard::Error>,
    ) -> Result<T, arboard::Error> {
        let mut slot = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let clipboard = slot.take().map_or_else(arboard::Clipboard::new, Ok)?;
        work(slot.insert(clipboard))
    }
}

fn unusable(error: arboard::Error) -> Failure {
    Failure::new(Code::Internal, format!("The clipboard could not be used: {error}"))
}
