/** `tExpeditedDataRequest` is `T-EXPEDITED-DATA.request`. */
export function primitiveName(field: string): string {
  const words = field.split(/(?=[A-Z])/);
  const kind = words.pop() ?? '';
  return `${words.join('-').toUpperCase()}.${kind.toLowerCase()}`;
}

/** `RESYNC_TYPE_NOT_FINISHED`, in the enumeration `ResyncType`, is `notFinished`. */
export function enumValueName(enumeration: string, value: string): string {
  let rest = value;
  for (let letters = enumeration.length; letters > 0; letters--) rest = rest.replace(/^_?./, '');
  return rest
    .slice(1)
    .toLowerCase()
    .replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

export const OPTION = {
  service: '(septet.options.v1.service)',
  role: '(septet.options.v1.role)',
  payload: '(septet.options.v1.payload)',
  selector: '(septet.options.v1.selector)',
  refusal: '(septet.options.v1.refusal)',
  refuses: '(septet.options.v1.refuses)',
  secret: 'debug_redact',
} as const;
