//! Clips made on the spot with ffmpeg, and what ffmpeg reads in them.

use std::{fs, process::Command};

pub use matinee_picture::video_frame::Codec;
use serde_json::Value;

use crate::exiftool::{self, SECRET};

pub const FRAMES_A_SECOND: u32 = 10;
/// The Eiffel Tower, as phones write a place.
pub const LOCATION: &str = "+48.8584+002.2945/";
pub const CODECS: [Codec; 4] = [Codec::H264, Codec::Hevc, Codec::Av1, Codec::Vp9];

/// An MP4 with AAC sound, a key frame each second, a [`LOCATION`], a time, and [`SECRET`] in its texts.
pub fn clip(codec: Codec, width: u32, height: u32, seconds: u32) -> Vec<u8> {
    clip_with(codec, (width, height), seconds, "", "mp4")
}

/// `options` are ffmpeg's, and override those of [`clip`]. `ending` picks the container.
pub fn clip_with(codec: Codec, (width, height): (u32, u32), seconds: u32, options: &str, ending: &str) -> Vec<u8> {
    let encoder = match codec {
        Codec::H264 => "libx264 -preset veryfast -sc_threshold 0",
        Codec::Hevc => "libx265 -preset ultrafast -tag:v hvc1 -x265-params log-level=none:open-gop=0:scenecut=0",
        Codec::Av1 => "libaom-av1 -usage realtime -cpu-used 8 -keyint_min 10",
        Codec::Vp9 => "libvpx-vp9 -deadline realtime -cpu-used 8 -keyint_min 10",
    };
    // Without noise substitution, a packet's sound does not depend on how many were decoded before it.
    let arguments = format!(
        "-f lavfi -i testsrc2=size={width}x{height}:rate={FRAMES_A_SECOND}:duration={seconds} \
         -f lavfi -i aevalsrc=sin(t*(2000+400*t))/4:sample_rate=48000:duration={seconds} \
         -c:v {encoder} -g {FRAMES_A_SECOND} -pix_fmt yuv420p -c:a aac -aac_coder fast -aac_pns 0 -b:a 32k \
         -metadata location={LOCATION} -metadata creation_time=2024-05-06T07:08:09Z -metadata title={SECRET} \
         -metadata make={SECRET} -metadata:s handler_name={SECRET} {options}"
    );
    make(&[], &arguments, ending)
}

/// Runs ffmpeg with arguments that are split at spaces. They may name the inputs as `0`, `1` and so on.
#[track_caller]
pub fn make(inputs: &[&[u8]], arguments: &str, ending: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    for (place, input) in inputs.iter().enumerate() {
        fs::write(folder.path().join(place.to_string()), input).unwrap();
    }
    let (mut ffmpeg, out) = (Command::new("ffmpeg"), folder.path().join(format!("out.{ending}")));
    ffmpeg.current_dir(&folder).args(["-nostdin", "-v", "error"]).args(arguments.split_whitespace()).arg(&out);
    let ran = ffmpeg.output().expect("ffmpeg is not installed");
    assert!(ran.status.success(), "ffmpeg {arguments}: {}", String::from_utf8_lossy(&ran.stderr));
    fs::read(out).unwrap()
}

/// The time in milliseconds and the hash of each frame that is shown, turned as a player would.
#[track_caller]
pub fn frames(clip: &[u8]) -> Vec<(i64, String)> {
    decoded(clip, "", "v")
}

#[track_caller]
pub fn frame_hashes(clip: &[u8]) -> Vec<String> {
    frames(clip).into_iter().map(|(_, hash)| hash).collect()
}

/// One for each decoded packet, and none if there is no sound.
#[track_caller]
pub fn sound_hashes(clip: &[u8]) -> Vec<String> {
    let has_sound = stream(&probe(clip), "audio").is_some();
    if has_sound { decoded(clip, "", "a").into_iter().map(|(_, hash)| hash).collect() } else { Vec::new() }
}

/// Decodes the first stream of a kind, `v` or `a`, and fails at the first fault in it.
#[track_caller]
pub fn decoded(clip: &[u8], input_options: &str, kind: &str) -> Vec<(i64, String)> {
    let output = "-fps_mode passthrough -enc_time_base:v 1:1000 -c:a pcm_s16le -f framemd5";
    let listed = make(&[clip], &format!("-xerror -copyts {input_options} -i 0 -map 0:{kind}:0 {output}"), "txt");
    let listed = String::from_utf8(listed).unwrap();
    let rate = listed.lines().find_map(|line| line.strip_prefix("#tb 0: 1/")).map_or(1, |rate| rate.parse().unwrap());
    let row = |line: &str| {
        let fields: Vec<_> = line.split(',').map(str::trim).collect();
        (fields[2].parse::<i64>().unwrap() * 1000 / rate, fields[5].to_owned())
    };
    listed.lines().filter(|line| !line.starts_with('#')).map(row).collect()
}

/// ffprobe's `format` and `streams`.
pub fn probe(clip: &[u8]) -> Value {
    probe_with(clip, "-show_format -show_streams")
}

pub fn probe_with(clip: &[u8], options: &str) -> Value {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, clip).unwrap();
    let ran =
        Command::new("ffprobe").args(["-v", "error", "-of", "json"]).args(options.split(' ')).arg(file.path()).output();
    serde_json::from_slice(&ran.unwrap().stdout).unwrap()
}

/// The first stream of a kind, `video` or `audio`.
pub fn stream<'a>(probed: &'a Value, kind: &str) -> Option<&'a Value> {
    probed["streams"].as_array()?.iter().find(|stream| stream["codec_type"] == kind)
}

/// What `exiftool -ee` finds in a clip beyond its structure, shape and colour.
pub fn identifying(clip: &[u8]) -> Vec<String> {
    const STRUCTURE: &str = "SourceFile ExifToolVersion FileType MIMEType Brand Version TimeScale Duration Preferred \
        Matrix Preview Poster Selection CurrentTime TrackID TrackLayer TrackVolume Image HandlerType GraphicsMode \
        OpColor CompressorID Resolution BitDepth Color AspectRatio CleanAperture FrameRate Balance Audio MediaData \
        Megapixels AvgBitrate Rotation Unknown_edts Sample ChunkOffset CompositionTo Configuration \
        TransferCharacteristics VideoFullRange VideoFieldOrder Unknown_hvcC Unknown_av1C Unknown_vpcC Unknown_dvvC \
        Unknown_dvcC Unknown_amve Unknown_mdcv Unknown_clli Unknown_esds Unknown_dOps Unknown_dfLa";
    let is_harmless = |name: &str, value: &Value| {
        let is_blank = value.as_str().is_some_and(|text| matches!(text, "" | "und" | "0000:00:00 00:00:00"));
        is_blank || name.starts_with("System:") || STRUCTURE.split_whitespace().any(|word| name.contains(word))
    };
    let tags = exiftool::tags_of(clip);
    tags.iter()
        .filter(|(name, value)| !is_harmless(name, value))
        .map(|(name, value)| format!("{name} = {value}"))
        .collect()
}

#[track_caller]
pub fn assert_clean(clip: &[u8]) {
    assert_eq!(identifying(clip), [""; 0]);
    for text in [SECRET, LOCATION, "x264 - core", "x265 (build", "Lavf5", "Lavf6", "Lavc5", "Lavc6", "Core Media"] {
        assert!(!crate::holds(clip, text.as_bytes()), "the clip holds “{text}”");
    }
}
