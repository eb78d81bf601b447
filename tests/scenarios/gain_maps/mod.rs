//! HDR photos keep their gain maps.
