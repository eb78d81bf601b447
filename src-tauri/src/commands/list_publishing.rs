//! Publishing and withdrawing the user's lists.
