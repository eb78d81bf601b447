//! A published list of works: kind 30003.

/// The `d` tag of the list that a person's page shows as their favourites.
pub const FAVOURITES: &str = "favourite-works";
pub const MOST_FAVOURITES: usize = 4;
