//! Every export that is a table: tells its format by its header, and hands it to that format's reader.

mod line;
mod quoting;
mod reader;
mod settling;
mod table;

use std::collections::BTreeMap;

use encoding_rs::{Encoding, WINDOWS_1252};

pub use self::{
    line::{Line, Scale},
    reader::Reader,
    table::{Header, Layout, MAX_ROWS, Table, cell},
};
use super::{
    Question,
    encodings::{self, Detection},
    file_names::{export_of, has_extension},
    files::ExportFile,
    formats::{self, Format, letterboxd, sheet},
    gathering::Gathering,
    importer::{Choices, History, Importer},
};
use crate::Result;

#[derive(Default)]
pub struct Tables {
    takes_any_shape: bool,
    files: Vec<TableFile>,
}

struct TableFile {
    format: Format,
    layout: Layout,
    table: Table,
    /// The bytes are kept where the user may choose another encoding.
    legacy: Option<(Detection, Vec<u8>)>,
}

impl Tables {
    pub fn of_any_shape() -> Self {
        Self { takes_any_shape: true, files: Vec::new() }
    }
}

impl Importer for Tables {
    fn take(&mut self, file: &ExportFile) -> Result<bool> {
        if has_extension(&file.name, &["json"]) {
            return Ok(false);
        }
        let detection = Detection::of(&file.bytes);
        let text = text_of(&file.bytes, detection.as_ref().map_or(WINDOWS_1252, |detection| detection.likeliest));
        let found = match self.takes_any_shape {
            true => sheet::layout(&text).map(|layout| (layout, Format::Sheet)),
            false => Layout::find(&text, formats::recognise),
        };
        let Some((layout, format)) = found else { return Ok(false) };
        let table = Table::read(&file.name, &text, layout)?;
        if self.takes_any_shape && table.rows.is_empty() {
            return Ok(false);
        }
        let legacy = detection.map(|detection| (detection, file.bytes.clone()));
        self.files.push(TableFile { format, layout, table, legacy });
        Ok(true)
    }

    fn read(&self, choices: &Choices, history: &mut History) {
        let decoded: Vec<_> = self.files.iter().map(|file| file.decoded(choices, history)).collect();
        let mut tables: Vec<(Format, &Table)> = Vec::new();
        for (file, decoded) in self.files.iter().zip(&decoded) {
            file.format.service(&file.table.header).inspect(|service| history.recognised(service));
            match decoded {
                Decoded::AsTaken => tables.push((file.format, &file.table)),
                Decoded::Again(table) => tables.push((file.format, table)),
                Decoded::Asked => {}
            }
        }
        tables.sort_by_key(|(format, table)| format.turn(table));
        let films = letterboxd::Films::of(&tables);
        let mut exports: BTreeMap<(&str, Option<&str>), Gathering> = BTreeMap::new();
        let mut date_orders = settling::DateOrders::new(&tables);
        for (format, table) in &tables {
            let export = exports.entry((export_of(&table.name), format.service(&table.header))).or_default();
            export.start_file();
            format.read(Reader::new(table, choices, history, export, &mut date_orders), &films);
        }
        exports.into_values().for_each(|export| history.add_export(export));
    }
}

enum Decoded {
    AsTaken,
    Again(Table),
    Asked,
}

impl TableFile {
    fn decoded(&self, choices: &Choices, history: &mut History) -> Decoded {
        let Some((detection, bytes)) = &self.legacy else { return Decoded::AsTaken };
        let name = &self.table.name;
        let chosen = choices.encodings.get(name, None).and_then(|label| Encoding::for_label(label.as_bytes()));
        let (encoding, decoded) = match chosen {
            None if !detection.is_sure => (detection.likeliest, Decoded::Asked),
            Some(chosen) if chosen != detection.likeliest => {
                match Table::read(name, &text_of(bytes, chosen), self.layout) {
                    Ok(table) if !table.rows.is_empty() => (chosen, Decoded::Again(table)),
                    // An encoding in which the file is no table is no answer.
                    _ => (detection.likeliest, Decoded::Asked),
                }
            }
            _ => (detection.likeliest, Decoded::AsTaken),
        };
        let question = Question::Encoding { file: name.clone(), candidates: detection.candidates(encoding) };
        if matches!(decoded, Decoded::Asked) { &mut history.questions } else { &mut history.settled }.push(question);
        decoded
    }
}

pub fn text_of(bytes: &[u8], encoding: &'static Encoding) -> String {
    encodings::decode(bytes, encoding).replace("\r\n", "\n").replace('\r', "\n")
}
