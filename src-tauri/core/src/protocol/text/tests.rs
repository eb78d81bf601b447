use super::*;
use crate::protocol::reference::npub;

#[test]
fn hashtags_are_words_outside_links() {
    let text = "#Sunset, (#Café) #sunset #東京 #35mm #1 C#sharp https://a.example/page#Plot &#x27; #a_b!";
    assert_eq!(hashtags(text), ["sunset", "café", "東京", "35mm", "a_b"]);
}

#[test]
fn a_link_ends_where_a_person_would_end_it() {
    let endings =
        [".", ")", "。次", "؟", "।", "።", "”,", "»", "’", "…", "！", "😀", "\u{A0}x", "（注）", ".）", "\u{200B}"];
    for link in ["https://a.example/x_(y)", "https://a.example", "https://a.example/1939–45/L’eau"] {
        for ending in endings {
            let text = format!("見て({link}{ending}");
            assert!(pieces(&text).contains(&Piece::Link(link)), "{:?}", pieces(&text));
        }
    }
    for (text, link) in [
        ("https://a.example/東京（映画）。", "https://a.example/東京（映画）"),
        ("（https://a.example/東京）", "https://a.example/東京"),
        ("https://a.example/p.jpgです", "https://a.example/p.jpg"),
        ("![a](https://a.example/p.png)", "https://a.example/p.png"),
        ("https://a.example/1，https://a.example/2", "https://a.example/2"),
    ] {
        assert!(pieces(text).contains(&Piece::Link(link)), "{:?}", pieces(text));
    }
}

#[test]
fn a_reference_takes_its_metadata_and_leaves_the_sentence() {
    let code = format!("nostr:{}", npub(&nostr::Keys::generate().public_key()));
    let described = format!("{code}#alt=A%20face");
    assert_eq!(pieces(&format!("{described}.")), [Piece::Reference(&described), Piece::Text(".")]);
    assert_eq!(pieces(&format!("{code}’s")), [Piece::Reference(&code), Piece::Text("’s")]);
    let mistyped = format!("{code}q");
    assert_eq!(pieces(&mistyped), [Piece::Text(&mistyped)]);
}

#[test]
fn other_schemes_stay_text() {
    let text = "javascript://a.example/%0Aalert(1) file:///etc/hosts <b>bold</b>";
    assert_eq!(pieces(text), [Piece::Text(text)]);
}

#[test]
fn a_hashtag_may_have_hyphens_and_a_wide_sign() {
    let text = "#sci-fi ＃映画 ＃ＳＦ #Cafe\u{301} #2001-odyssey #covid-19 #1-2 #end- #dash--apart";
    assert_eq!(hashtags(text), ["sci-fi", "映画", "sf", "café", "2001-odyssey", "covid-19", "end", "dash"]);
}

#[test]
fn every_way_to_type_a_reference_goes_out_as_a_link() {
    let npub = npub(&nostr::Keys::generate().public_key());
    for (typed, written) in [
        ("hi @KEY, hi", "hi nostr:KEY, hi"),
        ("KEY.", "nostr:KEY."),
        ("KEY.Next", "nostr:KEY.Next"),
        ("(KEY/KEY)", "(nostr:KEY/nostr:KEY)"),
        ("cc@KEY", "cc nostr:KEY"),
        ("これはKEYです", "これはnostr:KEYです"),
        ("@KEY.and", "nostr:KEY.and"),
        ("nostr:KEY#alt=A%20face ＃a", "nostr:KEY#alt=A%20face ＃a"),
    ] {
        assert_eq!(with_nostr_links(&typed.replace("KEY", &npub)), written.replace("KEY", &npub));
    }
    assert_eq!(with_nostr_links(&npub.to_uppercase()), format!("nostr:{npub}"));
}

#[test]
fn a_key_inside_an_address_is_no_reference() {
    let npub = npub(&nostr::Keys::generate().public_key());
    for address in [
        "KEY.blossom.example/a.png",
        "https://KEY.blossom.example/a.png",
        "KEY@pay.example",
        "me@KEY.mail.example",
        "wss://relay.example/KEY",
        "viewer.example/KEY",
        "viewer.example/p/?key=KEY",
        "viewer.example/nostr:KEY",
    ] {
        let text = format!("see {} too", address.replace("KEY", &npub));
        assert_eq!((references(&text), with_nostr_links(&text)), (Vec::new(), text));
    }
}

#[test]
fn a_blurhash_that_was_left_unescaped_is_read_whole() {
    let reference = format!("nostr:{}", npub(&nostr::Keys::generate().public_key()));
    for blurhash in ["00]a}b", "00abc;", "00a[b.", "00%41b", "00#?{|", "00abc}"] {
        for base in ["https://a.example/p.jpg", &reference] {
            for rest in ["", "&dim=3x4"] {
                let link = format!("{base}#m=image%2Fjpeg&blurhash={blurhash}{rest}");
                let text = format!("({link}). More");
                let found = pieces(&text);
                assert!(matches!(found[1], Piece::Link(whole) | Piece::Reference(whole) if whole == link), "{found:?}");
                assert_eq!(inline_metadata::read(&link).blurhash.as_deref(), Some(blurhash));
            }
        }
    }
    let half_escaped = "https://a.example/p.jpg#blurhash=00%5Dab;";
    assert_eq!(pieces(half_escaped), [Piece::Link(half_escaped)]);
}
