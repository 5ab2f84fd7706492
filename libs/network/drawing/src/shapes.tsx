// The ladder's shapes. Their colours are attributes, not styles, so that an exported file looks the same anywhere.
import type { VNode } from 'preact';
import { printable } from '@septet/core';
import { headOf, isUser, marksOf, type Arrow, type Flight } from '@septet/traces';
import { GUTTER, HEAD_HEIGHT, ROW_HEIGHT, xOf, type Canvas } from './canvas.ts';
import { fit } from './fit.ts';

function colourOf({ hueOf, palette }: Canvas, service: string): string {
  const hue = hueOf(service);
  return hue === undefined ? palette.muted : `hsl(${hue}, 62%, ${palette.ink}%)`;
}

export function Heads({ canvas }: { canvas: Canvas }): VNode {
  const { ladder, laneWidth, palette } = canvas;
  const hosts = [...new Set(ladder.lanes.map(({ host }) => host))];
  return (
    <g text-anchor="middle" font-weight="600">
      <text x={GUTTER - 8} y={44} text-anchor="end" font-size="10" fill={palette.muted}>
        ms
      </text>
      {hosts.map((host) => {
        const first = ladder.lanes.findIndex((lane) => lane.host === host);
        const width = laneWidth * ladder.lanes.filter((lane) => lane.host === host).length;
        const x = GUTTER + first * laneWidth;
        return (
          <g key={host}>
            <rect x={x + 2} y={5} width={width - 4} height={HEAD_HEIGHT - 8} rx="8" fill={palette.band} />
            <text x={x + width / 2} y={21} font-size="12" fill={isUser({ host }) ? palette.muted : palette.text}>
              {fit(canvas.measure, [isUser({ host }) ? 'user' : host], width - 8, { size: 12, bold: true })}
            </text>
          </g>
        );
      })}
      {ladder.lanes.map(({ service, layer }) => (
        <g key={service} transform={`translate(${xOf(canvas, service)})`} fill={colourOf(canvas, service)}>
          <title>{printable(service)}</title>
          <rect x={4 - laneWidth / 2} y={28} width={laneWidth - 8} height={23} rx="6" opacity="0.15" />
          <text y={43.5} font-size="11">
            {fit(canvas.measure, [layer], laneWidth - 6, { size: 11, bold: true })}
          </text>
        </g>
      ))}
    </g>
  );
}

export function Lifelines({ canvas, top, bottom }: { canvas: Canvas; top: number; bottom: number }): VNode {
  const lines = canvas.ladder.lanes.map(({ service }) => `M${xOf(canvas, service)} ${top}V${bottom}`);
  return <path d={lines.join('')} stroke={canvas.palette.line} />;
}

const SHORT_KINDS: Readonly<Record<string, string>> = {
  request: 'req',
  indication: 'ind',
  response: 'rsp',
  confirm: 'cnf',
};

/** What stands above and below an arrow, each from its fullest wording to its shortest. */
function wordingsOf(arrow: Arrow): [above: string[], below: string[]] {
  const { primitive, pdu, segment } = arrow;
  const [name = '', kind = ''] = primitive.split('.');
  const above = [`${name} ${SHORT_KINDS[kind] ?? kind}`.trimEnd(), name];
  const [mark] = marksOf(arrow);
  if (mark && mark.kind !== 'segment')
    return [above, [`${pdu?.type ?? ''} ${mark.text}`, mark.text, mark.text.replace(/:.*/s, '')]];
  if (pdu && segment)
    return [above, [`${pdu.type} · ${segment.number} of ${segment.count}`, `${segment.number} of ${segment.count}`]];
  return [
    above,
    pdu
      ? [
          pdu.summary,
          pdu.summary
            .split(' ', 2)
            .join(' ')
            .replace(/( [a-z]+)?,?$/, ''),
          pdu.type,
        ]
      : [],
  ];
}

export function describeArrow(arrow: Arrow): string {
  const { primitive, from, to, pdu } = arrow;
  const marks = marksOf(arrow).map(({ text }) => text);
  return printable([primitive, `${from} to ${to}`, pdu?.summary, ...marks].filter(Boolean).join(', '));
}

function Shaft({
  canvas,
  arrow,
  leading,
  selected,
}: {
  canvas: Canvas;
  arrow: Arrow;
  leading: boolean;
  selected: boolean;
}): VNode {
  const { palette, laneWidth } = canvas;
  let [from, to] = [xOf(canvas, arrow.from), xOf(canvas, arrow.to)];
  // Where one end is not known, the arrow starts or ends between the lanes.
  if (from === to && arrow.receiver) from -= 0.8 * laneWidth;
  else if (from === to) to += 0.8 * laneWidth;
  const [sign, middle, width] = [Math.sign(to - from), (from + to) / 2, Math.abs(to - from)];
  const [mark] = marksOf(arrow);
  const tone = mark && { lost: palette.bad, error: palette.bad, repeated: palette.warn, segment: undefined }[mark.kind];
  const colour = tone ?? colourOf(canvas, arrow.down ? arrow.from : arrow.to);
  const [above, below] = wordingsOf(arrow);
  const tip = to - 3 * sign;
  return (
    <g
      id={`arrow-${arrow.id}`}
      role="option"
      aria-selected={selected}
      aria-label={describeArrow(arrow)}
      data-arrow={arrow.id}
    >
      <title>{describeArrow(arrow)}</title>
      <rect
        x={middle - width / 2}
        y={-18}
        width={width}
        height={36}
        rx="6"
        fill={palette.accent}
        fill-opacity={selected ? 0.12 : 0}
        stroke={selected ? palette.accent : undefined}
      />
      <path
        d={`M${from} 0H${tip - 4 * sign}`}
        stroke={colour}
        stroke-width="1.5"
        stroke-dasharray={mark?.kind === 'repeated' || arrow.from === arrow.to ? '4 3' : undefined}
      />
      {arrow.dropped === undefined ? (
        <path d={`M${tip} 0l${-7 * sign} -3.5v7z`} fill={colour} />
      ) : (
        <path d={`M${to - 5} -5l10 10m0 -10l-10 10`} stroke={colour} stroke-width="2.2" />
      )}
      <circle cx={from} r={2.5} fill={colour} />
      <text
        x={middle}
        y={-6}
        fill={leading || selected ? palette.text : palette.muted}
        font-weight={leading ? 600 : undefined}
      >
        {fit(canvas.measure, above, width - 4, { size: 10, bold: leading })}
      </text>
      {below.length > 0 && (
        <text x={middle} y={13} fill={colour} font-weight={tone || leading ? 600 : undefined}>
          {fit(canvas.measure, below, width - 6, { size: 10, bold: leading || !!tone })}
        </text>
      )}
    </g>
  );
}

export function Rung(props: { canvas: Canvas; flight: Flight; row: number; selected?: Arrow | undefined }): VNode {
  const { canvas, flight, row, selected } = props;
  const { palette, ladder } = canvas;
  const elapsed = flight.arrows[0].time - ladder.start;
  const head = headOf(flight);
  return (
    <g transform={`translate(0 ${(row + 0.5) * ROW_HEIGHT})`} font-size="10" text-anchor="middle">
      {selected && flight.arrows.includes(selected) && (
        <rect y={-ROW_HEIGHT / 2} width="100%" height={ROW_HEIGHT} fill={palette.accent} opacity="0.06" />
      )}
      <text x={GUTTER - 8} y={3.5} text-anchor="end" fill={palette.muted}>
        {elapsed.toFixed(elapsed < 1000 ? 1 : 0)}
      </text>
      {flight.count > 1 && (
        <text x={GUTTER} y={3.5} text-anchor="start" font-weight="700" font-size="11" fill={palette.accent}>
          ×{flight.count}
        </text>
      )}
      {flight.arrows.map((arrow) => (
        <Shaft key={arrow.id} canvas={canvas} arrow={arrow} leading={arrow === head} selected={arrow === selected} />
      ))}
    </g>
  );
}
