export { AudioError, encodeHeader, type AudioFormat } from './format.ts';
export { AudioReader, refuseOtherAudio, startsLikeWav } from './reader.ts';
export { samplesOf } from './samples.ts';
