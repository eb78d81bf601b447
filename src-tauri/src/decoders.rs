//! What to install, for a video that this computer cannot play.

use matinee_core::VideoCodec;

/// A sentence. Without a codec it names what plays the most.
pub fn advice(codec: Option<VideoCodec>) -> Option<String> {
    if cfg!(target_os = "linux") {
        let release = std::fs::read_to_string("/etc/os-release").unwrap_or_default();
        Some(format!("Install {}, then start Matinee again.", package(&release, codec)))
    } else if cfg!(windows) {
        let extension = match codec? {
            VideoCodec::Hevc => "HEVC Video Extensions",
            VideoCodec::Av1 => "AV1 Video Extension",
            _ => return None,
        };
        Some(format!("Install “{extension}” from the Microsoft Store."))
    } else {
        None
    }
}

/// By the distribution's family, as `/etc/os-release` gives it.
fn package(release: &str, codec: Option<VideoCodec>) -> &'static str {
    let [debian, fedora, arch, other] = match codec {
        Some(VideoCodec::Vp9) => {
            ["gstreamer1.0-plugins-good", "gstreamer1-plugins-good", "gst-plugins-good", "GStreamer’s “good” plugins"]
        }
        Some(VideoCodec::Av1) => {
            ["gstreamer1.0-plugins-bad", "gstreamer1-plugin-dav1d", "gst-plugins-bad", "GStreamer’s “bad” plugins"]
        }
        _ => [
            "gstreamer1.0-libav",
            "gstreamer1-plugin-libav, and libavcodec-freeworld from RPM Fusion",
            "gst-libav",
            "GStreamer’s libav plugin",
        ],
    };
    let families = release.lines().filter(|line| line.starts_with("ID=") || line.starts_with("ID_LIKE="));
    let mut names = families.flat_map(|line| line.split(['=', '"', '\'', ' ']));
    let known = names.find_map(|name| match name {
        "debian" | "ubuntu" => Some(debian),
        "fedora" => Some(fedora),
        "arch" => Some(arch),
        _ => None,
    });
    known.unwrap_or(other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_package_is_named_as_the_distribution_names_it() {
        let mint = "NAME=\"Linux Mint\"\nID=linuxmint\nID_LIKE=\"ubuntu debian\"";
        assert_eq!(package(mint, Some(VideoCodec::Hevc)), "gstreamer1.0-libav");
        assert_eq!(package("ID=manjaro\nID_LIKE=arch", Some(VideoCodec::Av1)), "gst-plugins-bad");
        assert_eq!(package("ID=fedora", Some(VideoCodec::Vp9)), "gstreamer1-plugins-good");
        assert_eq!(package("NAME=debian\nID=nixos", None), "GStreamer’s libav plugin");
    }
}
