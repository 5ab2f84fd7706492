import { MOST_POINTS, PictureError } from '../picture-file.ts';
import { elementsIn, type Element } from './document.ts';

/** resvg refuses anything deeper. */
const DEEPEST_USE = 1024;

export function checkPoints(points: number): number {
  if (points > MOST_POINTS) throw new PictureError(`it has more than ${MOST_POINTS} points.`);
  return points;
}

/** At the least: one for every two numbers or closings. */
function pointsIn({ name, attributes }: Element): number {
  const outline = (name === 'path' ? attributes.d : attributes.points) ?? '';
  const item = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|z/gi;
  let points = 0;
  while (item.test(outline)) checkPoints((points += 0.5));
  return points;
}

/** Refuses too many points, as written or with every `use` expanded, before memory is spent on parsing them. */
export function checkSize(root: Element): void {
  const named = new Map<string, Element>();
  const own = new Map<Element, number>();
  let written = 0;
  const survey = (element: Element): void => {
    const points = pointsIn(element);
    checkPoints((written += points));
    if (points > 0) own.set(element, points);
    if (element.attributes.id) named.set(`#${element.attributes.id}`, element);
    elementsIn(element).forEach(survey);
  };
  survey(root);

  const used = new Map<Element, number>();
  const expanded = (element: Element, depth: number): number => {
    const { name, attributes } = element;
    if (name === 'defs' || depth > DEEPEST_USE) return 0;
    const target = name === 'use' && named.get(attributes.href ?? attributes['xlink:href'] ?? '');
    if (target) {
      // Until it is known, it counts as nothing, which ends a circle.
      if (!used.has(target)) used.set(target, 0).set(target, expanded(target, depth + 1));
      return used.get(target) ?? 0;
    }
    let points = own.get(element) ?? 0;
    for (const child of elementsIn(element)) if (child.name !== 'symbol') points += expanded(child, depth + 1);
    return checkPoints(points);
  };
  expanded(root, 0);
}
