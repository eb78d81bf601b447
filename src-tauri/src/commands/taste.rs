//! Taste and recommendations.
