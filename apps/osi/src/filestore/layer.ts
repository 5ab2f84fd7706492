// A library that is imported lazily by its index is bundled whole, and a copy would then load all of it.
export { fileLayer } from '@septet/osi/file';
