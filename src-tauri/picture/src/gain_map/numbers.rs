//! How a map's samples become gains.

/// Numbers are written in millionths, so that XMP and the ISO block agree, and reading ours again changes nothing.
pub const PARTS: f64 = 1_000_000.0;
/// No screen comes near so many stops, and their millionths fit in 32 bits.
const LARGEST: f64 = 100.0;

/// Gains and headrooms are in stops.
#[derive(Debug, Clone)]
pub struct Numbers {
    /// Red, green and blue.
    pub channels: [Channel; 3],
    /// A screen with this headroom, or less, shows the picture alone.
    pub least_headroom: f64,
    /// A screen with this headroom applies the map in full.
    pub full_headroom: f64,
    /// Otherwise the gain is applied in the colours of the map's profile.
    pub in_picture_colours: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Channel {
    pub least_gain: f64,
    pub most_gain: f64,
    pub gamma: f64,
    pub sdr_offset: f64,
    pub hdr_offset: f64,
}

impl Channel {
    /// In the order of the ISO block.
    pub fn fields(&self) -> [f64; 5] {
        [self.least_gain, self.most_gain, self.gamma, self.sdr_offset, self.hdr_offset].map(rounded)
    }

    pub fn from_fields([least_gain, most_gain, gamma, sdr_offset, hdr_offset]: [f64; 5]) -> Self {
        Self { least_gain, most_gain, gamma, sdr_offset, hdr_offset }
    }
}

impl Numbers {
    /// False too where the picture is the HDR one and the map darkens it, which Ultra HDR does not allow.
    pub fn is_sound(&self) -> bool {
        let is_sound = |channel: &Channel| {
            let fields @ [least, most, gamma, ..] = channel.fields();
            fields.iter().all(|field| field.abs() <= LARGEST) && least <= most && gamma > 0.0
        };
        let [least, full] = self.headrooms();
        self.channels.iter().all(is_sound) && 0.0 <= least && least < full && full <= LARGEST
    }

    pub fn headrooms(&self) -> [f64; 2] {
        [self.least_headroom, self.full_headroom].map(rounded)
    }

    /// One, where all three are alike.
    pub fn distinct_channels(&self) -> &[Channel] {
        let is_single = self.channels.iter().all(|channel| channel.fields() == self.channels[0].fields());
        &self.channels[..if is_single { 1 } else { 3 }]
    }

    /// The samples that come nearest to leaving the picture as it is.
    pub fn no_gain(&self) -> [u8; 3] {
        self.channels.map(|Channel { least_gain, most_gain, gamma, .. }| {
            let share = -least_gain / (most_gain - least_gain).max(f64::EPSILON);
            (share.clamp(0.0, 1.0).powf(gamma) * 255.0).round() as u8
        })
    }
}

fn rounded(number: f64) -> f64 {
    // Adding zero makes a negative zero plain.
    (number * PARTS).round() / PARTS + 0.0
}
