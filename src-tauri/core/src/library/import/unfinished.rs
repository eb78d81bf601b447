//! Keeps an import in the profile until it is finished or given up, so that it outlasts a restart and a moved file.

use std::{fs, io::ErrorKind, path::PathBuf};

use serde::{Deserialize, Serialize};

use super::{Offer, files::ExportFile, history::Unread, importer::Choices};
use crate::{
    Result,
    library::{Import, Library},
    store::{files, to_json},
};

const INDEX: &str = "import.json";

/// This is a file format: a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Index {
    id: String,
    name: String,
    /// The tables' own names. Each is stored under the id and its position.
    files: Vec<String>,
    choices: Choices,
    #[serde(default)]
    unread: Unread,
}

impl Library<'_> {
    /// In place of any other. Keeping it again writes only the user's choices.
    pub(crate) fn keep_import(&self, import: &Import) -> Result<()> {
        let (folder, mut kept) = (self.import_folder(), Vec::new());
        for (position, file) in import.files.iter().enumerate() {
            let path = folder.join(stored_name(&import.id, position));
            if !path.exists() {
                files::write(&path, &file.bytes)?;
            }
            kept.push(path);
        }
        let index = Index {
            id: import.id.clone(),
            name: import.name.clone(),
            files: import.files.iter().map(|file| file.name.clone()).collect(),
            choices: import.choices.clone(),
            unread: import.unread.clone(),
        };
        files::write(&folder.join(INDEX), to_json(&index)?.as_bytes())?;
        kept.push(folder.join(INDEX));
        let mut paths = fs::read_dir(&folder)?.flatten().map(|entry| entry.path());
        Ok(paths.try_for_each(|path| if kept.contains(&path) { Ok(()) } else { files::remove(&path) })?)
    }

    /// One that is damaged counts as none: the user still has the export.
    pub(crate) fn kept_import(&self) -> Option<Import> {
        let folder = self.import_folder();
        let Index { id, name, files, choices, unread } =
            serde_json::from_slice(&fs::read(folder.join(INDEX)).ok()?).ok()?;
        let mut import = Import { id, choices, unread, ..Import::named(name) };
        for (position, name) in files.into_iter().enumerate() {
            let bytes = fs::read(folder.join(stored_name(&import.id, position))).ok()?;
            import.offer(&ExportFile { name, bytes }, Offer::AlsoAsSheet).ok()?;
        }
        import.read_again();
        Some(import)
    }

    pub(crate) fn forget_import(&self) -> Result<()> {
        match fs::remove_dir_all(self.import_folder()) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
            _ => Ok(()),
        }
    }

    fn import_folder(&self) -> PathBuf {
        self.session.config.folder.join("import")
    }
}

fn stored_name(id: &str, position: usize) -> String {
    format!("{id}-{position}")
}
