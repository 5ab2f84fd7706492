import { viewOf, type AudioFormat } from './format.ts';

/** G.711, as fractions of full scale. */
function expandMuLaw(octet: number): number {
  const code = ~octet;
  const magnitude = ((((code & 0x0f) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return (code & 0x80 ? -magnitude : magnitude) / 0x8000;
}

function expandALaw(octet: number): number {
  const code = octet ^ 0x55;
  const segment = (code >> 4) & 7;
  const magnitude = segment === 0 ? ((code & 0x0f) << 4) + 8 : (((code & 0x0f) << 4) + 0x108) << (segment - 1);
  return (code & 0x80 ? magnitude : -magnitude) / 0x8000;
}

function readerOf({ encoding, octets }: AudioFormat): (view: DataView, at: number) => number {
  if (encoding === 'mu-law') return (view, at) => expandMuLaw(view.getUint8(at));
  if (encoding === 'a-law') return (view, at) => expandALaw(view.getUint8(at));
  if (encoding === 'float') return (view, at) => (octets === 4 ? view.getFloat32(at, true) : view.getFloat64(at, true));
  if (octets === 1) return (view, at) => (view.getUint8(at) - 128) / 2 ** 7;
  if (octets === 2) return (view, at) => view.getInt16(at, true) / 2 ** 15;
  if (octets === 3) return (view, at) => (view.getInt16(at + 1, true) * 256 + view.getUint8(at)) / 2 ** 23;
  return (view, at) => view.getInt32(at, true) / 2 ** 31;
}

/** One channel of whole frames, as fractions of full scale. Up to 24 bits are exact. */
export function samplesOf(frames: Uint8Array, format: AudioFormat, channel: number): Float32Array {
  const [view, read] = [viewOf(frames), readerOf(format)];
  const stride = format.channels * format.octets;
  const samples = new Float32Array(frames.length / stride);
  for (let index = 0, at = channel * format.octets; index < samples.length; index++, at += stride) {
    samples[index] = read(view, at);
  }
  if (format.encoding === 'float') samples.forEach((sample, index) => Number.isFinite(sample) || (samples[index] = 0));
  return samples;
}
