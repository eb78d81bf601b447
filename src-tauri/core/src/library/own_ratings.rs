//! What the user has rated and seen, for comparing tastes.
