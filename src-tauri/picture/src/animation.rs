//! Redraws an animation a frame at a time, keeping its format, timing and loop count.

use std::io::Cursor;

use image::{
    AnimationDecoder, ImageDecoder, ImageResult, RgbaImage,
    codecs::{
        gif::GifDecoder,
        png::PngDecoder,
        webp::{WebPDecoder, WebPEncoder},
    },
};

use crate::{
    Format, Refusal, container,
    container::Stripped,
    fit::Dimensions,
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    png_colour::Colour,
    raster::{self, Raster},
    render::Rendered,
};

/// The whole canvas, and how many milliseconds it shows for.
type Frame = Result<(RgbaImage, u32), Refusal>;

pub fn redraw(stripped: &Stripped, plan: &Plan) -> Result<Rendered, Refusal> {
    let (colour, mut sample) = (Colour::of(stripped), None);
    let frames = decode(stripped).map_err(Refusal::damaged)?.map(|frame| -> Frame {
        let frame = frame.map_err(Refusal::damaged)?;
        let (numerator, denominator) = frame.delay().numer_denom_ms();
        let pixels = plan.apply(colour.raster(frame.into_buffer().into()))?.pixels;
        if sample.is_none() {
            sample = Some(raster::resize(&pixels, plan.result.within(SAMPLE_EDGE))?);
        }
        Ok((pixels.into_rgba8(), numerator / denominator.max(1)))
    });
    let bytes = match stripped.format {
        Format::Gif => encode_gif(frames, plan.result, stripped),
        Format::WebP => encode_webp(frames, plan.result, stripped),
        Format::Png | Format::Jpeg => encode_png(frames, plan.result, stripped),
    }?;
    let sample = Raster::new(sample.ok_or_else(Refusal::cut_short)?, colour.profile().map(<[u8]>::to_vec));
    Ok(Rendered { bytes, format: stripped.format, dimensions: plan.result, sample })
}

fn decode(stripped: &Stripped) -> ImageResult<image::Frames<'_>> {
    let bytes = Cursor::new(stripped.bytes.as_slice());
    Ok(match stripped.format {
        Format::Gif => {
            let mut decoder = GifDecoder::new(bytes)?;
            decoder.set_limits(raster::limits())?;
            decoder.into_frames()
        }
        Format::WebP => WebPDecoder::new(bytes)?.into_frames(),
        Format::Png | Format::Jpeg => PngDecoder::with_limits(bytes, raster::limits())?.apng()?.into_frames(),
    })
}

fn encode_gif(frames: impl Iterator<Item = Frame>, size: Dimensions, like: &Stripped) -> Result<Vec<u8>, Refusal> {
    const QUANTISER_SPEED: i32 = 20;
    let (width, height) = (size.width as u16, size.height as u16);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &[]).map_err(Refusal::damaged)?;
    if let Some(plays) = like.plays {
        let repeat = if plays == 0 { gif::Repeat::Infinite } else { gif::Repeat::Finite(plays as u16) };
        encoder.set_repeat(repeat).map_err(Refusal::damaged)?;
    }
    for frame in frames {
        let (mut pixels, milliseconds) = frame?;
        // GIF has no partial transparency, and the encoder would make every faint edge solid.
        pixels.pixels_mut().filter(|pixel| pixel[3] < 128).for_each(|pixel| pixel.0 = [0; 4]);
        let mut frame = gif::Frame::from_rgba_speed(width, height, &mut pixels, QUANTISER_SPEED);
        (frame.delay, frame.dispose) = ((milliseconds / 10) as u16, gif::DisposalMethod::Background);
        encoder.write_frame(&frame).map_err(Refusal::damaged)?;
    }
    encoder.into_inner().map_err(Refusal::damaged)
}

fn encode_png(frames: impl Iterator<Item = Frame>, size: Dimensions, like: &Stripped) -> Result<Vec<u8>, Refusal> {
    let mut encoded = Vec::new();
    let mut encoder = png::Encoder::new(&mut encoded, size.width, size.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(like.frames, like.plays.unwrap_or(0)).map_err(Refusal::damaged)?;
    let mut writer = encoder.write_header().map_err(Refusal::damaged)?;
    for frame in frames {
        let (pixels, milliseconds) = frame?;
        writer.set_frame_delay(milliseconds.try_into().unwrap_or(u16::MAX), 1000).map_err(Refusal::damaged)?;
        writer.write_image_data(&pixels).map_err(Refusal::damaged)?;
    }
    writer.finish().map_err(Refusal::damaged)?;
    let colour = Colour::of(like);
    container::png::with_extras(&encoded, colour.chunks(like), colour.profile(), None)
}

fn encode_webp(frames: impl Iterator<Item = Frame>, size: Dimensions, like: &Stripped) -> Result<Vec<u8>, Refusal> {
    let stills = frames.map(|frame| {
        let (pixels, milliseconds) = frame?;
        let mut still = Vec::new();
        pixels.write_with_encoder(WebPEncoder::new_lossless(&mut still)).map_err(Refusal::damaged)?;
        Ok((still, milliseconds))
    });
    Ok(container::webp::animate(&stills.collect::<Result<Vec<_>, Refusal>>()?, size, like))
}
