export { examineS7, isS7, s7Dissector } from './dissect.ts';
