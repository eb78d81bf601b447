//! Writes HEIF files in the layouts that the command-line encoders do not offer.

use matinee_picture::video_frame::{Codec, KeyFrame};

/// Items are numbered from 1, in the order in which they are added.
#[derive(Clone, Default)]
pub struct Heif {
    items: Vec<Item>,
    references: Vec<u8>,
}

#[derive(Clone)]
struct Item {
    kind: [u8; 4],
    data: Vec<u8>,
    properties: Vec<Vec<u8>>,
}

impl Heif {
    pub fn add(&mut self, kind: &[u8; 4], data: &[u8]) -> u16 {
        self.items.push(Item { kind: *kind, data: data.to_vec(), properties: Vec::new() });
        self.items.len() as u16
    }

    pub fn coded(&mut self, frame: &KeyFrame) -> u16 {
        let (kind, configuration) = match frame.codec {
            Codec::H264 => (b"avc1", b"avcC"),
            Codec::Hevc => (b"hvc1", b"hvcC"),
            _ => (b"av01", b"av1C"),
        };
        let id = self.add(kind, &frame.sample);
        self.set(id, configuration, &frame.configuration);
        self.set(id, b"ispe", &longs(&[0, frame.displayed.0, frame.displayed.1]));
        id
    }

    /// Of as many rows as columns. Gives the tiles too.
    pub fn grid(&mut self, frames: &[KeyFrame], (width, height): (u32, u32)) -> (u16, Vec<u16>) {
        let tiles: Vec<u16> = frames.iter().map(|frame| self.coded(frame)).collect();
        let last = tiles.len().isqrt() as u8 - 1;
        let id = self.add(b"grid", &[vec![0, 1, last, last], longs(&[width, height])].concat());
        self.set(id, b"ispe", &longs(&[0, width, height]));
        self.refer(b"dimg", id, &tiles);
        (id, tiles)
    }

    pub fn set(&mut self, id: u16, property: &[u8; 4], fields: &[u8]) {
        self.items[usize::from(id) - 1].properties.push(boxed(property, &[fields]));
    }

    pub fn refer(&mut self, kind: &[u8; 4], from: u16, to: &[u16]) {
        self.references.extend(boxed(kind, &[&shorts(&[from, to.len() as u16]), &shorts(to)]));
    }

    pub fn make_alpha(&mut self, grey: u16, of: u16) {
        self.set(grey, b"auxC", b"\0\0\0\0urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0");
        self.refer(b"auxl", grey, &[of]);
    }

    /// With an orientation, and the size at which the camera took the picture.
    pub fn add_exif(&mut self, of: u16, orientation: u8, (width, height): (u16, u16)) {
        let first = shorts(&[2, 0x112, 3, 0, 1, orientation.into(), 0, 0x8769, 4, 0, 1, 0, 38, 0, 0]);
        let second = shorts(&[2, 0xA002, 3, 0, 1, width, 0, 0xA003, 3, 0, 1, height, 0, 0, 0]);
        let id = self.add(b"Exif", &[b"\0\0\0\0MM\0*\0\0\0\x08".as_slice(), &first, &second].concat());
        self.refer(b"cdsc", id, &[of]);
    }

    pub fn finish(&self, primary: u16) -> Vec<u8> {
        let file_type = boxed(b"ftyp", &[b"mif1\0\0\0\0mif1"]);
        let count = self.items.len() as u16;
        let (mut infos, mut places, mut links) =
            (shorts(&[0, 0, count]), shorts(&[0, 0, 0x4400, count]), longs(&[0, count.into()]));
        let (mut data, mut properties) = (Vec::new(), Vec::<&[u8]>::new());
        for (id, item) in (1..).zip(&self.items) {
            infos.extend(boxed(b"infe", &[&shorts(&[0x200, 0, id, 0]), &item.kind, &[0]]));
            places.extend(shorts(&[id, 0, 1]));
            places.extend(longs(&[(file_type.len() + 8 + data.len()) as u32, item.data.len() as u32]));
            data.extend_from_slice(&item.data);
            links.extend(id.to_be_bytes().into_iter().chain([item.properties.len() as u8]));
            for property in &item.properties {
                properties.push(property);
                links.push(properties.len() as u8);
            }
        }
        let meta = [
            boxed(b"hdlr", &[&[0; 8], b"pict", &[0; 13]]),
            boxed(b"pitm", &[&shorts(&[0, 0, primary])]),
            boxed(b"iinf", &[&infos]),
            boxed(b"iloc", &[&places]),
            boxed(b"iref", &[&[0; 4], &self.references]),
            boxed(b"iprp", &[&boxed(b"ipco", &properties), &boxed(b"ipma", &[&links])]),
        ];
        [file_type, boxed(b"mdat", &[&data]), boxed(b"meta", &[&[0; 4], &meta.concat()])].concat()
    }
}

fn boxed(name: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [&(body.len() as u32 + 8).to_be_bytes(), name, body.as_slice()].concat()
}

pub fn shorts(numbers: &[u16]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

pub fn longs(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}
