// A trace outside the console: saved and read again, as a page or a picture, and made from a capture.
export { CapturedTrace } from './capture.ts';
export { pageOf, pictureOf } from './page.ts';
export { LARGEST_SAVED_TRACE, parseTrace } from './parse.ts';
