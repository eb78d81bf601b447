//! Takes a clip apart and puts it together again, to make what ffmpeg does not write.

/// Boxes that hold others, and how many bytes come before those.
const PARENTS: [(&str, usize); 14] = [
    ("moov", 0),
    ("trak", 0),
    ("edts", 0),
    ("mdia", 0),
    ("minf", 0),
    ("dinf", 0),
    ("stbl", 0),
    ("moof", 0),
    ("traf", 0),
    ("stsd", 8),
    ("avc1", 78),
    ("hvc1", 78),
    ("av01", 78),
    ("mp4a", 28),
];
pub const VIDEO: &str = "moov/trak/mdia/minf/stbl";

/// Chunk offsets are left alone, so change sizes only behind `mdat`, which is where ffmpeg puts `moov`.
#[derive(Clone, Default)]
pub struct File {
    pub name: String,
    pub body: Vec<u8>,
    pub children: Vec<File>,
}

impl File {
    pub fn new(name: &str, body: &[u8]) -> Self {
        Self { name: name.to_owned(), body: body.to_vec(), children: Vec::new() }
    }

    pub fn parse(mut bytes: &[u8]) -> Self {
        let mut parent = Self::default();
        while !bytes.is_empty() {
            let whole = bytes.split_off(..numbers(&bytes[..4])[0] as usize).unwrap();
            let name: String = whole[4..8].iter().map(|byte| char::from(*byte)).collect();
            let own = PARENTS.iter().find(|(parent, _)| *parent == name).map_or(whole.len(), |(_, own)| 8 + own);
            parent.children.push(Self { name, body: whole[8..own].to_vec(), ..Self::parse(&whole[own..]) });
        }
        parent
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut out = self.body.clone();
        for child in &self.children {
            let body = child.bytes();
            out.extend(words(&[body.len() as u32 + 8]));
            out.extend(child.name.chars().map(|letter| letter as u8).chain(body));
        }
        out
    }

    pub fn names(&self) -> Vec<&str> {
        self.children.iter().map(|child| child.name.as_str()).collect()
    }

    /// By names between slashes. `trak+` is the second of that name.
    #[track_caller]
    pub fn get(&mut self, path: &str) -> &mut Self {
        path.split('/').fold(self, |parent, step| {
            let name = step.trim_end_matches('+');
            parent.children.iter_mut().filter(|child| child.name == name).nth(step.len() - name.len()).expect(path)
        })
    }

    pub fn table(&mut self, name: &str) -> &mut Self {
        self.get(&format!("{VIDEO}/{name}"))
    }

    pub fn remove(&mut self, name: &str) {
        self.children.retain(|child| child.name != name);
    }

    /// Each edit is a length and a start in milliseconds, and a rate. A start counts from the first frame.
    pub fn set_edits(&mut self, trak: &str, edits: &[(u32, Option<u32>, f64)]) {
        let timescale = numbers(&self.get(&format!("moov/{trak}/mdia/mdhd")).body)[3];
        let elst = self.get(&format!("moov/{trak}/edts/elst"));
        let first = numbers(&elst.body)[3];
        elst.body = words(&[0, edits.len() as u32]);
        for (length, start, rate) in edits {
            let start = start.map_or(u32::MAX, |start| first + start * timescale / 1000);
            elst.body.extend(words(&[*length, start, (rate * 65536.0) as u32]));
        }
    }

    /// Rewrites each frame. The frames move to a new `mdat`, and the old ones stay behind, unreferenced.
    pub fn with_frames(clip: &[u8], mut change: impl FnMut(&[u8]) -> Vec<u8>) -> Self {
        let read = re_mp4::Mp4::read_bytes(clip).unwrap();
        let frames: Vec<_> = read.tracks()[&1].samples.iter().map(|frame| change(&clip[frame.byte_range()])).collect();
        let mut file = Self::parse(clip);
        let moov = file.children.pop().unwrap();
        let start = file.bytes().len() as u32 + 8;
        file.children.extend([Self::new("mdat", &frames.concat()), moov]);
        let sizes: Vec<_> = frames.iter().map(|frame| frame.len() as u32).collect();
        file.table("stsz").body = words(&[&[0, 0, sizes.len() as u32], sizes.as_slice()].concat());
        file.table("stsc").body = words(&[0, 1, 1, sizes.len() as u32, 1]);
        file.table("stco").body = words(&[0, 1, start]);
        file
    }
}

pub fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

pub fn numbers(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().map(|word| u32::from_be_bytes(*word)).collect()
}

/// A NAL unit behind its length.
pub fn unit(parts: &[&[u8]]) -> Vec<u8> {
    let unit = parts.concat();
    [words(&[unit.len() as u32]), unit].concat()
}
