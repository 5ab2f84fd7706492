import { Composer, CST, Lexer, LineCounter, Parser, YAMLParseError } from 'yaml';
import type { Document, DocumentOptions, ParseOptions, SchemaOptions } from 'yaml';

type Options = Omit<ParseOptions, 'prettyErrors'> & DocumentOptions & SchemaOptions;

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
      // Besides the lists and maps that are open, the stack holds the document, and perhaps a scalar.
      const depth = parser.stack.length - (CST.isCollection(parser.stack.at(-1)) ? 1 : 2);
      if (depth > limit.depth) limit.refuse(lines.linePos(offset).line);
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
