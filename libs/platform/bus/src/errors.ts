export class BusError extends Error {
  override readonly name = 'BusError';
}
