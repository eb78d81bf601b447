//! Settles an import's questions. Each answer reads the files again.

use encoding_rs::Encoding;

use super::{ColumnMapping, ColumnRole, FilePurpose, Import, ImportAnswer, Question};
use crate::{Failure, Result, protocol::work::Medium};

const SCALES: std::ops::RangeInclusive<u16> = 2..=1000;

impl Import {
    pub fn questions(&self) -> &[Question] {
        &self.history.questions
    }

    /// What the files or the user have settled, and the user may still answer otherwise: each sheet's columns and
    /// scale, an encoding that was detected, and whether a table is the watchlist or a list.
    pub fn settled_questions(&self) -> &[Question] {
        &self.history.settled
    }

    pub fn answer(&mut self, answer: ImportAnswer) -> Result<()> {
        match answer {
            ImportAnswer::Dates { day_first } => self.set_day_first(day_first),
            ImportAnswer::Type { name, medium } => self.set_type_medium(&name, medium),
            ImportAnswer::Purpose { file, purpose } => self.set_purpose(file.as_deref(), purpose),
            ImportAnswer::Scale { file, best } => self.set_scale(file.as_deref(), best)?,
            ImportAnswer::Encoding { file, name } => self.set_encoding(file.as_deref(), &name)?,
            ImportAnswer::Columns { file, mapping } => self.set_columns(&file, mapping)?,
        }
        Ok(())
    }

    pub fn set_day_first(&mut self, day_first: bool) {
        self.choices.day_first = Some(day_first);
        self.read_again();
    }

    pub fn set_type(&mut self, name: &str, is_film: bool) {
        self.set_type_medium(name, is_film.then_some(Medium::Film));
    }

    pub fn set_purpose(&mut self, file: Option<&str>, purpose: FilePurpose) {
        self.choices.purposes.set(file, purpose);
        self.read_again();
    }

    /// `best` is the best possible rating.
    pub fn set_scale(&mut self, file: Option<&str>, best: u16) -> Result<()> {
        if !SCALES.contains(&best) {
            return Err(Failure::invalid(format!(
                "{best} is no scale. Give the best possible rating, such as 5, 10 or 100."
            )));
        }
        self.choices.scales.set(file, best);
        self.read_again();
        Ok(())
    }

    /// It applies only to what is not UTF-8 or UTF-16.
    pub fn set_encoding(&mut self, file: Option<&str>, name: &str) -> Result<()> {
        let encoding = Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
            Failure::invalid(format!("“{name}” is no encoding. Give one such as gbk, shift_jis or windows-1251."))
        })?;
        self.choices.encodings.set(file, encoding.name().to_owned());
        self.read_again();
        Ok(())
    }

    pub fn set_columns(&mut self, file: &str, mapping: ColumnMapping) -> Result<()> {
        let width = self.questions().iter().chain(self.settled_questions()).find_map(|question| match question {
            Question::Columns { file: own, headers, .. } if own == file => Some(headers.len()),
            _ => None,
        });
        let width = width.ok_or_else(|| Failure::invalid(format!("“{file}” is no home-made sheet of this import.")))?;
        if mapping.roles.len() != width {
            return Err(Failure::invalid(format!("“{file}” has {width} columns, not {}.", mapping.roles.len())));
        }
        let roles: Vec<ColumnRole> = mapping.roles.iter().flatten().copied().collect();
        if roles.iter().enumerate().any(|(index, role)| roles[..index].contains(role)) {
            return Err(Failure::invalid(format!("Two columns of “{file}” have one role. Choose one of them.")));
        }
        if !roles.iter().any(|role| role.names_work()) {
            return Err(Failure::invalid(format!("Say which column of “{file}” holds the title, or an id.")));
        }
        self.choices.columns.insert(file.to_owned(), mapping);
        self.read_again();
        Ok(())
    }

    fn set_type_medium(&mut self, name: &str, medium: Option<Medium>) {
        let name = name.trim().to_lowercase();
        self.choices.types.remove(&name);
        self.choices.media.insert(name, medium);
        self.read_again();
    }
}
