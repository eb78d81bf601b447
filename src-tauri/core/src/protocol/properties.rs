//! Properties of the parsers, on generated input: what is written reads back, and nothing panics.

use proptest::{collection::vec, option, prelude::*, sample::select};

use super::{
    Message, content, facet,
    imeta::Media,
    inline_metadata,
    text::{self, Piece},
    words,
};

/// Bits of everything that the parsers look for, so that random text reaches their branches.
fn awkward_text() -> impl Strategy<Value = String> {
    let bits = [
        "https://",
        "http://a.example/",
        "HTTP://",
        "p.jpg",
        ".mp4",
        "#",
        "#t=",
        "1:",
        "&",
        "=",
        "%",
        "%2",
        "alt=",
        "dim=",
        "+",
        "(",
        ")",
        "（",
        "）",
        "。",
        "’",
        "…",
        " ",
        "\n",
        "é",
        "東京",
        "😀",
        "url ",
        "m ",
        "alt ",
        "{",
        "nostr:",
        "@",
        "npub1sg6plzptd64u62a878hep2kev88swjh3tw00gjsfl8f237lmu63q0uf63m",
    ];
    vec(prop_oneof![4 => select(bits.to_vec()).prop_map(String::from), 1 => "\\PC{0,4}"], 0..16)
        .prop_map(|bits| bits.concat())
}

fn media() -> impl Strategy<Value = Media> {
    let hash = || option::of("[0-9a-f]{64}");
    let files = (option::of("(image|video)/[a-z+]{1,8}"), hash(), hash(), option::of(any::<u64>()));
    let looks = (
        option::of((1..999_999u32, 1..999_999u32)),
        option::of("00[0-9A-Za-z#$%*+,.:;=?@^_{|}~-]{4}"),
        option::of("[A-Za-z0-9+/]{28}"),
    );
    let prose = (option::of("(?s).{1,30}"), option::of("\\PC{0,12}"), option::of("https://b\\.example/[a-z&#=%]{1,9}"));
    let video = (option::of(1..=u32::MAX), option::of("https://c\\.example/[a-z&#=%]{1,9}"));
    (files, looks, prose, video).prop_map(
        |(
            (mime, sha256, original_sha256, size),
            (dimensions, blurhash, thumbhash),
            (alt, warning, fallback),
            video,
        )| Media {
            duration_ms: video.0,
            still: video.1,
            other_sizes: Vec::new(),
            url: "https://a.example/p.png".into(),
            fallbacks: fallback.into_iter().collect(),
            mime,
            sha256,
            original_sha256,
            size,
            dimensions,
            blurhash,
            thumbhash,
            alt,
            warning,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_pieces_of_a_text_are_that_text(text in awkward_text()) {
        let mut joined = String::new();
        for piece in text::pieces(&text) {
            match piece {
                Piece::Text(words) | Piece::Reference(words) => joined.push_str(words),
                Piece::Hashtag(typed) => joined.push_str(typed),
                Piece::Link(url) => {
                    prop_assert!(url.to_lowercase().starts_with("http") && !url.contains(char::is_whitespace));
                    prop_assert_eq!(text::pieces(url), [Piece::Link(url)]);
                    joined.push_str(url);
                }
            }
        }
        prop_assert_eq!(joined, text);
    }

    #[test]
    fn imeta_reads_back(media in media()) {
        prop_assert_eq!(Media::read(&media.tag()[1..]), Some(media));
    }

    #[test]
    fn packed_imeta_reads_back_in_any_order(media in media(), alt in "(a|m|size|of|x|dim|url|lake)( (a|m|size|of|x|dim|url|lake)){0,5}", turn in 0..9usize) {
        let media = Media { alt: Some(alt), warning: None, ..media };
        let mut fields = media.tag().split_off(1);
        let turn = turn % fields.len();
        fields.rotate_left(turn);
        prop_assert_eq!(Media::read(&[fields.join(" ")]), Some(media));
    }

    #[test]
    fn a_fragment_reads_back_from_the_middle_of_a_sentence(media in media(), ending in select(&[".", ")", "。次", " and"][..])) {
        let link = inline_metadata::write(&media);
        let sentence = format!("See ({link}{ending}");
        prop_assert_eq!(text::pieces(&sentence)[1], Piece::Link(&link));
        prop_assert_eq!(inline_metadata::read(&link), media);
    }

    #[test]
    fn any_event_is_read_and_its_media_are_web_addresses(
        kind in select(&[0u16, 1, 6, 7, 9, 20, 1063, 1111, 1984, 1985, 1986, 31985, 31987, 34259][..]),
        content in awkward_text(),
        tags in vec((select(&["imeta", "url", "e", "a", "E", "l", "L", "r", "d", "t", "rating"][..]), vec(awkward_text(), 0..4)), 0..5),
    ) {
        let tags = tags.into_iter().map(|(name, values)| [vec![name.to_owned()], values].concat()).collect();
        let message = Message { kind, content, tags };
        facet::of(&message);
        prop_assert!(words::of(&message).iter().all(|word| !word.contains(['"', ' '])));
        for media in content::parts(&message).iter().filter_map(content::Part::media) {
            inline_metadata::start_seconds(&media.url);
            prop_assert!(media.url.to_lowercase().starts_with("http"));
        }
    }
}
