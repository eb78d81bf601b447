//! More by the directors and authors whom the user rates highest, for when the network has too little to say.

use std::cmp::Reverse;

use serde::Serialize;

use super::Taste;
use crate::{
    Result,
    catalogue::{ContributorId, Part},
    library::{ContributedWork, own_ratings::OwnWork},
    protocol::{
        day::Day,
        work::{Medium, Work},
    },
    store::now,
};

const CREATORS: usize = 4;
const WORKS_EACH: usize = 12;
/// Of the user's best rated. Each costs several reads of the catalogues' answers.
const WORKS_CONSIDERED: usize = 300;
const LEAST_MEAN_HALF_STARS: f64 = 7.0;
const MIDDLE_HALF_STARS: f64 = 6.0;

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MoreBy {
    pub name: String,
    pub id: ContributorId,
    /// How many of their works the user has rated.
    pub rated: u32,
    /// In stars.
    pub mean: f64,
    /// Those not seen yet, newest first. `None` until [`Taste::look_up_creators`] has found them.
    pub works: Option<Vec<Work>>,
}

impl Taste<'_> {
    /// Asks a catalogue for the works of those whom [`ForYou::creators`](super::ForYou::creators) names. Does nothing
    /// unless the user has turned catalogues on.
    pub async fn look_up_creators(&self, creators: &[ContributorId]) -> Result<()> {
        if self.session.are_catalogues_on()? {
            for creator in creators.iter().take(CREATORS) {
                self.library.works.look_up_contributor(creator).await?;
            }
        }
        Ok(())
    }

    pub(super) fn more_by_favourites(&self, own: &[OwnWork], medium: Option<Medium>) -> Result<Vec<MoreBy>> {
        let is_of_medium = |work: &Work| medium.is_none_or(|medium| medium == work.medium);
        let mut rated: Vec<(&Work, u8)> = own.iter().filter_map(|own| Some((&own.work, own.half_stars?))).collect();
        rated.retain(|(work, _)| is_of_medium(work));
        rated.sort_by_key(|(_, stars)| Reverse(*stars));
        rated.truncate(WORKS_CONSIDERED);

        let mut creators = self.favourites(&rated)?;
        let this_year = Day::of(now()).year();
        let is_unseen = |one: &&ContributedWork| one.status.is_none() && one.half_stars == 0 && !one.is_liked;
        for creator in &mut creators {
            creator.works = self.library.contributor_page(&creator.id)?.map(|page| {
                let made = page.parts.iter().filter(|(part, _)| *part != Part::Actor).flat_map(|(_, works)| works);
                let unseen = made.filter(is_unseen).map(|one| &one.work).filter(|work| is_of_medium(work));
                let is_out = |work: &&Work| work.year.is_none_or(|year| year <= this_year);
                unseen.filter(is_out).take(WORKS_EACH).cloned().collect()
            });
        }
        Ok(creators)
    }

    /// As far as catalogues have told who made these works.
    fn favourites(&self, rated: &[(&Work, u8)]) -> Result<Vec<MoreBy>> {
        let mut sums: Vec<(MoreBy, f64)> = Vec::new();
        for (work, stars) in rated {
            for creator in self.library.works.details(work)?.creators {
                let Some(id) = creator.id else { continue };
                let position = sums.iter().position(|(known, _)| known.id == id).unwrap_or_else(|| {
                    sums.push((MoreBy { name: creator.name, id, rated: 0, mean: 0.0, works: None }, 0.0));
                    sums.len() - 1
                });
                sums[position].0.rated += 1;
                sums[position].1 += f64::from(*stars);
            }
        }
        sums.retain(|(creator, sum)| *sum >= LEAST_MEAN_HALF_STARS * f64::from(creator.rated));
        // As if each had made one middling work too, so that several good ones count for more than one.
        let standing = |(creator, sum): &(MoreBy, f64)| (sum + MIDDLE_HALF_STARS) / f64::from(creator.rated + 1);
        sums.sort_by(|a, b| standing(b).total_cmp(&standing(a)));
        let with_mean =
            |(creator, sum): (MoreBy, f64)| MoreBy { mean: sum / 2.0 / f64::from(creator.rated), ..creator };
        Ok(sums.into_iter().take(CREATORS).map(with_mean).collect())
    }
}
