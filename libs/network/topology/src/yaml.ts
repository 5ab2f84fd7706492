import { Composer, Lexer, LineCounter, Parser, YAMLParseError } from 'yaml';
import type { CST, Document, DocumentOptions, ParseOptions, SchemaOptions } from 'yaml';

type Options = Omit<ParseOptions, 'prettyErrors'> & DocumentOptions & SchemaOptions;

/** Besides the lists and maps around it, the parser's stack holds a value itself, and the document. */
const BESIDE_NESTING = 2;

/** As `parseDocument`, which reads all of a text before it looks at depth. This stops at the first value too deep. */
export function parseYaml(
  text: string,
  options: Options,
  limit: { readonly depth: number; refuse(line: number): never },
): Document.Parsed {
  const lines = options.lineCounter ?? new LineCounter();
  const parser = new Parser(lines.addNewLine);
  function* tokens(): Generator<CST.Token> {
    lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      const { offset } = parser;
      yield* parser.next(lexeme);
      if (parser.stack.length > limit.depth + BESIDE_NESTING) limit.refuse(lines.linePos(offset).line);
    }
    yield* parser.end();
  }
  const [first, second] = new Composer(options).compose(tokens(), true, text.length);
  // The composer is told to give a document even for an empty text.
  const document = first as Document.Parsed;
  if (second) {
    const [start, end] = second.range;
    document.errors.push(new YAMLParseError([start, end], 'MULTIPLE_DOCS', 'a second document starts here'));
  }
  return document;
}
