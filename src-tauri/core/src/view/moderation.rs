//! Whether a post is shown, covered or hidden: by its own warnings, and by the labels of people the user trusts.

use nostr::{Event, PublicKey};
use serde::Serialize;

use super::{Person, ViewContext, card::TITLE_CHARACTERS};
use crate::{
    account::Treatment,
    protocol::{
        Message,
        content::{self, Part},
        facet::Facet,
        inline_metadata::without_fragment,
        label::{self, Label, REPORT_NAMESPACE},
        person::one_line,
        query::Query,
        reference::names,
        words,
    },
};

/// In these, every label is a warning. Elsewhere only [`WARNING_WORDS`] and the reasons that have a rule are.
const WARNING_NAMESPACES: [&str; 4] = [REPORT_NAMESPACE, "content-warning", "social.nos.ontology", "MOD"];
const WARNING_WORDS: [&str; 16] = [
    "nsfw",
    "nudity",
    "porn",
    "sexual",
    "explicit",
    "gore",
    "graphic",
    "violence",
    "spam",
    "scam",
    "malware",
    "illegal",
    "harassment",
    "impersonation",
    "spoiler",
    "spoilers",
];
/// Bots label what they think is unlikely, too.
const LEAST_CONFIDENCE: f64 = 0.5;
const LABELS_READ: usize = 100;
const LABELS_SHOWN: usize = 6;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LabelView {
    pub namespace: String,
    pub value: String,
    pub is_report: bool,
    /// In per cent.
    pub confidence: Option<u8>,
    pub by: Person,
}

/// Why a post is covered.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Veil {
    /// It may be empty.
    pub reason: String,
    /// Absent for its author's own warning.
    pub label: Option<LabelView>,
}

pub struct Judgement {
    pub treatment: Treatment,
    pub veil: Option<Veil>,
    pub labels: Vec<LabelView>,
}

impl ViewContext<'_> {
    pub fn judge(&self, event: &Event, message: &Message, is_review: bool) -> Judgement {
        let parts = content::parts(message);
        let own_labels = label::own(message).into_iter().map(|label| (label, event.pubkey));
        let given = self.trusted_labels(event, &parts);
        let warned = content::warnings(message, &parts).into_iter().map(|reason| {
            let treatment = self.rule_for(&reason).unwrap_or(self.preferences.other_warnings);
            (treatment, Veil { reason: one_line(&reason, TITLE_CHARACTERS), label: None })
        });
        // A code that only qualifies the author's warning must not undo the user's rule for that warning.
        let self_labelled = own_labels.clone().filter_map(|(label, _)| {
            let is_qualifier = message.tags_named("content-warning").next().is_some();
            let treatment = if is_qualifier { self.rule_for(&label.value) } else { self.treatment_of(&label) };
            Some((treatment?, Veil { reason: one_line(&label.value, TITLE_CHARACTERS), label: None }))
        });
        let labelled = given.iter().filter_map(|(label, by)| {
            let view = self.label_view(label, by);
            Some((self.treatment_of(label)?, Veil { reason: view.value.clone(), label: Some(view) }))
        });
        let strictest =
            warned.chain(self_labelled).chain(labelled).min_by_key(|(treatment, _)| std::cmp::Reverse(*treatment));
        let (treatment, veil) = strictest.filter(|(treatment, _)| *treatment != Treatment::Show).unzip();
        let chips = given.into_iter().chain(own_labels.filter(|(label, _)| !is_review && is_for_people(label)));
        let labels = chips.take(LABELS_SHOWN).map(|(label, by)| self.label_view(&label, &by)).collect();
        Judgement { treatment: treatment.unwrap_or(Treatment::Show), veil, labels }
    }

    pub fn label_view(&self, label: &Label, by: &PublicKey) -> LabelView {
        LabelView {
            namespace: one_line(&label.namespace, TITLE_CHARACTERS),
            value: one_line(&label.value, TITLE_CHARACTERS),
            is_report: label.namespace == REPORT_NAMESPACE,
            confidence: label.confidence.map(|confidence| (confidence * 100.0).round() as u8),
            by: self.person(by),
        }
    }

    /// On the post, its author or its files.
    fn trusted_labels(&self, event: &Event, parts: &[Part]) -> Vec<(Label, PublicKey)> {
        let post = names(event).into_iter().map(|name| Facet::About(if name.contains(':') { "a" } else { "e" }, name));
        let files = parts.iter().filter_map(Part::media).flat_map(|media| {
            let by_hash = media.sha256.clone().map(|hash| Facet::About("x", hash));
            by_hash.into_iter().chain([Facet::About("r", label::spelled("r", without_fragment(&media.url)))])
        });
        let about = Query::with(post.chain(files).chain([Facet::About("p", event.pubkey.to_hex())]));
        // Nearly every post has none, and the list of trusted people is long to copy.
        if self.cache.count(std::slice::from_ref(&about), 1) == Ok(0) {
            return Vec::new();
        }
        let found =
            self.cache.find(&[about.by(self.trusted.iter().copied())], i64::MAX, LABELS_READ).unwrap_or_default();
        let given =
            |event: &Event| label::given(&Message::from(event)).into_iter().zip(std::iter::repeat(event.pubkey));
        found.iter().flat_map(|cached| given(&cached.event)).collect()
    }

    /// `None` for a label that is no warning.
    fn treatment_of(&self, label: &Label) -> Option<Treatment> {
        let is_warning = WARNING_NAMESPACES.contains(&label.namespace.as_str())
            || WARNING_WORDS.contains(&label.value.to_lowercase().as_str());
        let treatment = self.rule_for(&label.value).or(is_warning.then_some(self.preferences.other_warnings));
        treatment.filter(|_| label.confidence.is_none_or(|confidence| confidence >= LEAST_CONFIDENCE))
    }

    /// "Always show" needs the whole reason, so that "spoilers and gore" is not shown for "spoilers".
    fn rule_for(&self, reason: &str) -> Option<Treatment> {
        let rules = Some(&self.preferences.rules).filter(|rules| !rules.is_empty())?;
        let reason = words::split(reason);
        let applying = rules.iter().filter(|rule| match words::split(&rule.reason) {
            ruled if ruled.is_empty() => false,
            ruled if rule.treatment == Treatment::Show => ruled == reason,
            ruled => words::hold(&reason, &ruled),
        });
        applying.map(|rule| rule.treatment).max()
    }
}

/// Apps also label their posts with language codes and bridge addresses.
fn is_for_people(label: &Label) -> bool {
    label.namespace != "content-warning" && !label.namespace.starts_with("ISO") && !label.value.contains("://")
}
