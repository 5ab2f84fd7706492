export { importCsv } from './csv/plot.ts';
export type { DecimalMark } from './csv/cells.ts';
export { PictureError, type Imported } from './picture-file.ts';
export { svgImporter } from './svg/import.ts';
