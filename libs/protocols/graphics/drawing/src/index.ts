export { importCsv } from './csv/plot.ts';
export type { DecimalMark } from './csv/table.ts';
export { PictureError, type Imported } from './picture-file.ts';
export { importSvg } from './svg/import.ts';
