export { lineLayer, mediumLayer, type LineOptions, type MediumOptions } from '@septet/osi/physical';
export { physicalService, type PhysicalPrimitive } from '@septet/primitives/physical';
