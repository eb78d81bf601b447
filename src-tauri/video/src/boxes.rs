//! Finds boxes. Nothing here or in its callers recurses, so the code fixes how deep a file is read.

use std::ops::Range;

use crate::{Refusal, Result, bytes::Reader, limits::MAX_CHILDREN, source::Source};

pub type Name = [u8; 4];

#[derive(Debug, Clone)]
pub struct Mp4Box {
    pub name: Name,
    pub start: u64,
    /// As its header claims, so it may pass the end of its parent.
    pub body: Range<u64>,
}

impl Mp4Box {
    /// The box at the start of `space`, if a header is there.
    pub fn at(source: &mut Source, space: &Range<u64>) -> Result<Option<Self>> {
        Ok(Self::parse(source.peek(space, 16)?, space))
    }

    fn parse(head: &[u8], space: &Range<u64>) -> Option<Self> {
        let mut head = Reader(head);
        let (size, name) = (head.u32().ok()?, head.array().ok()?);
        let (header, size) = match size {
            0 => (8, space.end - space.start),
            1 => (16, head.u64().ok()?),
            size => (8, u64::from(size)),
        };
        let start = space.start;
        (size >= header).then(|| Self { name, start, body: start + header..start.saturating_add(size) })
    }

    pub fn children(&self, source: &mut Source) -> Result<Children> {
        Children::within(source, self.body.clone())
    }
}

#[derive(Default)]
pub struct Children {
    pub all: Vec<Mp4Box>,
    /// A box claimed more than its parent has, and it and any after it are missing from the list.
    is_broken: bool,
}

impl Children {
    pub fn within(source: &mut Source, mut space: Range<u64>) -> Result<Self> {
        let mut children = Self::default();
        while let Some(child) = Mp4Box::at(source, &space)? {
            if child.body.end > space.end {
                children.is_broken = true;
                break;
            }
            if children.all.len() == MAX_CHILDREN {
                return Err(Refusal::TooLarge("boxes"));
            }
            space.start = child.body.end;
            children.all.push(child);
        }
        Ok(children)
    }

    /// For where a missed box would change what is shown.
    pub fn check_whole(&self) -> Result<()> {
        if self.is_broken { Err(Refusal::damaged("a box is larger than the one around it")) } else { Ok(()) }
    }

    pub fn named<'a>(&'a self, name: &'a Name) -> impl Iterator<Item = &'a Mp4Box> {
        self.all.iter().filter(move |child| child.name == *name)
    }

    pub fn find(&self, name: &Name) -> Option<&Mp4Box> {
        self.all.iter().find(|child| child.name == *name)
    }

    pub fn need(&self, name: &Name) -> Result<&Mp4Box> {
        self.find(name).ok_or_else(|| missing(name))
    }

    /// The children of a child, or none if it is absent.
    pub fn inside(&self, name: &Name, source: &mut Source) -> Result<Self> {
        self.find(name).map_or_else(|| Ok(Self::default()), |child| child.children(source))
    }

    pub fn load(&self, name: &Name, source: &mut Source) -> Result<Vec<u8>> {
        source.load(&self.need(name)?.body)
    }
}

pub fn missing(name: &Name) -> Refusal {
    Refusal::damaged(format!("it has no {} box", name.escape_ascii()))
}

/// The names and bodies of the boxes in a slice, as far as they are whole.
pub fn split(mut bytes: &[u8]) -> impl Iterator<Item = (Name, &[u8])> {
    let next = move || {
        let found = Mp4Box::parse(bytes, &(0..bytes.len() as u64))?;
        let whole = bytes.split_off(..usize::try_from(found.body.end).ok()?)?;
        Some((found.name, &whole[found.body.start as usize..]))
    };
    std::iter::from_fn(next).take(MAX_CHILDREN)
}

pub fn find<'a>(bytes: &'a [u8], name: &Name) -> Option<&'a [u8]> {
    split(bytes).find(|(found, _)| found == name).map(|(_, body)| body)
}
