//! Wikipedia's API in each language, and its pictures.

use std::collections::HashMap;

use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use image::{ImageFormat, Rgb, RgbImage};
use serde_json::{Value, json};

use super::{Article, FIRST_FILM, FIRST_PERSON, Fate, Log, Quirk};
use crate::pictures;

pub const POSTER_SIZE: (u32, u32) = (220, 330);

impl Log {
    pub(super) fn wikipedia(&mut self, path: &[&str], asked: &HashMap<String, String>) -> Response {
        match *path {
            [language, "w", "api.php"] => Json(self.pages(language, asked)).into_response(),
            [language, "thumbnails", name] => {
                (StatusCode::FOUND, [("Location", format!("/wikipedia/{language}/files/{name}"))]).into_response()
            }
            [_, "files", name] => picture(name.trim_end_matches(".png").parse().unwrap()).into_response(),
            _ => StatusCode::NOT_FOUND.into_response(),
        }
    }

    /// A director has one in English, and an actor none.
    pub(super) fn article_on(&self, person: &str) -> Option<Article> {
        let first = self.films.iter().find(|film| film.director == person)?;
        Some(Article::new("en", person, &format!("{person} is known for directing {}.", first.title)))
    }

    fn pages(&self, language: &str, asked: &HashMap<String, String>) -> Value {
        let titles: Vec<&str> = asked["titles"].split('|').collect();
        if titles.len() > 50 {
            return json!({ "error": { "code": "toomanyvalues" } });
        }
        let has = |name: &str, value: &str| asked.get(name).is_some_and(|all| all.split('|').any(|one| one == value));
        let is_old = self.quirk == Quirk::OldWikipedia || !has("formatversion", "2");
        let first_picture = asked.get("picontinue").map_or(0, |place| place.parse().unwrap());
        let pictured = first_picture..first_picture + if is_old { 20 } else { 50 };
        let (mut pages, mut normalized, mut redirects) = (Vec::new(), Vec::new(), Vec::new());
        for (place, given) in titles.iter().enumerate() {
            let mut title: String =
                given.chars().take(1).flat_map(char::to_uppercase).chain(given.chars().skip(1)).collect();
            normalized.extend((title != *given).then(|| json!({ "from": given, "to": title })));
            let Some((number, article)) =
                self.article(language, given).filter(|(_, found)| found.fate != Fate::Deleted)
            else {
                pages.push(json!({ "ns": 0, "title": title, "missing": if is_old { json!("") } else { json!(true) } }));
                continue;
            };
            if article.fate != Fate::Unchanged {
                if !asked.contains_key("redirects") {
                    pages.push(json!({ "pageid": number, "ns": 0, "title": title }));
                    continue;
                }
                let mut redirect = json!({ "from": title, "to": format!("{title}, moved") });
                if article.fate == Fate::MadeASection {
                    redirect["tofragment"] = json!("Adaptations");
                }
                redirects.push(redirect);
                title += ", moved";
            }
            let mut page = json!({ "pageid": number, "ns": 0, "title": title });
            if has("prop", "pageprops") && article.fate != Fate::MadeASection {
                let item = if article.fate == Fate::Merged { 2 } else { number };
                page["pageprops"] = json!({ "wikibase_item": format!("Q{item}") });
            }
            if has("prop", "pageimages") && has("pilicense", "any") && article.has_picture && pictured.contains(&place)
            {
                let source = format!("{}/wikipedia/{language}/thumbnails/{number}.png", self.url);
                page["thumbnail"] = json!({ "source": source, "width": POSTER_SIZE.0, "height": POSTER_SIZE.1 });
            }
            if has("prop", "extracts") && asked.contains_key("exintro") && place < 20 {
                let is_plain = asked.contains_key("explaintext");
                page["extract"] = json!(if is_plain { article.lead } else { format!("<p>{}</p>", article.lead) });
            }
            pages.push(page);
        }
        // They do not come in the order in which they were asked for.
        pages.reverse();
        let by_id = || pages.iter().enumerate().map(|(id, page)| (id.to_string(), page.clone())).collect::<Value>();
        let mut answer = json!({ "query": { "pages": if is_old { by_id() } else { json!(pages) } } });
        for (name, list) in [("normalized", normalized), ("redirects", redirects)] {
            if !list.is_empty() {
                answer["query"][name] = json!(list);
            }
        }
        if pictured.end < titles.len() {
            answer["continue"] = json!({ "picontinue": pictured.end, "continue": "||pageprops" });
        } else {
            answer["batchcomplete"] = if is_old { json!("") } else { json!(true) };
        }
        answer
    }

    /// With the number of its item.
    fn article(&self, language: &str, title: &str) -> Option<(usize, Article)> {
        let of_film = self.films.iter().enumerate().find_map(|(place, film)| {
            let article =
                film.articles.iter().find(|article| article.language == language && article.title == title)?;
            Some((FIRST_FILM + place, article.clone()))
        });
        let person = self.people.iter().position(|name| name == title).filter(|_| language == "en");
        of_film.or_else(|| Some((FIRST_PERSON + person?, self.article_on(title)?)))
    }
}

/// A sun over a horizon, in colours that differ for each item.
fn picture(number: usize) -> Vec<u8> {
    let colour = |turn: f32, light: f32| {
        let hue = (number % 10_000) as f32 * 2.4 + turn;
        Rgb([0.0_f32, 2.1, 4.2].map(|channel| (light * (0.62 + 0.38 * (hue + channel).cos())) as u8))
    };
    let (sky, sun, ground) = (colour(0.0, 170.0), colour(1.2, 255.0), colour(0.4, 60.0));
    let image = RgbImage::from_fn(POSTER_SIZE.0, POSTER_SIZE.1, |x, y| match y {
        230.. => ground,
        _ if x.abs_diff(110).pow(2) + y.abs_diff(130).pow(2) < 60 * 60 => sun,
        _ => sky,
    });
    pictures::encode(image, ImageFormat::Png)
}
