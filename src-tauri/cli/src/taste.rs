//! `taste` and `recommend`.

use clap::{Args, value_parser};
use matinee_core::{ContributorId, ForYou, Medium, Profile, Recommendation, Result, SharedWork, Shortfall};
use serde_json::{Value, json};

use crate::{
    library::{MediumName, name, with_work},
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct Compare {
    /// Their public key, as an npub or in hex
    key: String,
}

#[derive(Args)]
pub struct Recommend {
    #[arg(long, value_name = "M")]
    medium: Option<MediumName>,
    /// The most works to show
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = value_parser!(u32).range(1..))]
    limit: u32,
}

pub async fn compare(location: &Location, Compare { key }: Compare, output: Output) -> Result<Exit> {
    let profile = open(location).await?;
    let is_complete = profile.taste().fetch_person(&key).await?;
    let found = profile.taste().compare(&key)?;
    let mut lines = vec![match found.score {
        Some(score) => format!("{:.0}% alike, from {} works that you have both rated.", score * 100.0, found.shared),
        None => format!("Too few works in common to say: you have both rated {}.", found.shared),
    }];
    let stars = |one: &SharedWork| [one.own_half_stars, one.their_half_stars].map(|halves| f64::from(halves) / 2.0);
    let row = |one: &SharedWork| format!("  {:.1}  {:.1}   {}", stars(one)[0], stars(one)[1], name(&one.work));
    for (heading, works) in [("agree", &found.agreements), ("differ", &found.differences)] {
        lines.extend((!works.is_empty()).then(|| format!("  You  They  {heading} most on")));
        lines.extend(works.iter().map(row));
    }
    let listed = |works: &[SharedWork]| -> Vec<Value> {
        let line = |one| json!({ "stars": stars(one)[0], "their_stars": stars(one)[1] });
        works.iter().map(|one| with_work(&one.work, line(one))).collect()
    };
    let line = json!({
        "match": found.score, "shared": found.shared, "complete": is_complete,
        "agreements": listed(&found.agreements), "differences": listed(&found.differences),
    });
    output.result(&line, &lines.join("\n"));
    Ok(Exit::Done)
}

pub async fn recommend(location: &Location, Recommend { medium, limit }: Recommend, output: Output) -> Result<Exit> {
    let (profile, medium) = (open(location).await?, medium.map(Medium::from));
    let taste = profile.taste();
    taste.fetch_network().await?;
    if !output.json {
        // A key serves in place of a name.
        let _ = taste.fetch_names().await;
    }
    let ForYou { works, shortfall, creators, .. } = taste.for_you(medium, limit)?;
    for one in &works {
        let line = json!({ "because": one.because, "wanted": one.is_wanted });
        output.result(&with_work(&one.work, line), &format!("{}\n  {}", name(&one.work), reason(one)));
    }
    let Some(shortfall) = shortfall else { return Ok(Exit::Done) };
    output.caution(&format!("There is too little to go on. {}", explanation(shortfall)));
    if !works.is_empty() {
        return Ok(Exit::Done);
    }

    let ids: Vec<ContributorId> = creators.into_iter().map(|creator| creator.id).collect();
    if let Err(failure) = taste.look_up_creators(&ids).await {
        output.caution(&format!("Your favourite directors and authors were not looked up. {failure}"));
    }
    let (creators, mut shown) = (taste.for_you(medium, limit)?.creators, Vec::new());
    for creator in &creators {
        for work in creator.works.iter().flatten() {
            if shown.len() < limit as usize && !shown.contains(&work) {
                let for_people = format!("{}\n  By {}, whom you rate highly", name(work), creator.name);
                output.result(&with_work(work, json!({ "because": [], "creator": creator.name })), &for_people);
                shown.push(work);
            }
        }
    }
    if shown.is_empty() && profile.films().catalogues()?.are_on != Some(true) {
        output.remark("For more by the directors and authors whom you rate highest: matinee-cli catalogues --on");
    }
    Ok(Exit::Done)
}

async fn open(location: &Location) -> Result<Profile> {
    let profile = location.open().await?;
    // Only private mutes need the key, and reading is no reason to ask for a passphrase.
    let _ = profile.unlock(None).await;
    profile.find_lists().await.map(|()| profile)
}

fn reason(one: &Recommendation) -> String {
    let mut names: Vec<String> = one.loved_by.iter().map(|person| person.name.clone()).collect();
    names.extend((one.more > 0).then(|| format!("{} more", one.more)));
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("Loved by {} and {last} who rate like you", others.join(", "))
        }
        _ => format!("Loved by {}, who rates like you", names.concat()),
    }
}

fn explanation(shortfall: Shortfall) -> &'static str {
    match shortfall {
        Shortfall::FewOwnRatings => "Rate a few more works, or import your history.",
        Shortfall::FewNetworkRatings => "Follow some people who rate what they watch and read.",
        Shortfall::NobodyAlike => "Nobody in your network rates like you yet.",
        _ => "The people who rate like you have loved little that you have not seen.",
    }
}
