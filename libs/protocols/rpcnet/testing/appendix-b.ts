/** The routing tables of a to e that the report prints: the distance and the next node, for each other node in turn. */
export const APPENDIX_B_ROUTES = {
  whole: ['1b 2b 1d 2d', '1a 1c 2a 2c', '2b 1b 1d 1e', '1a 2a 1c 1e', '2d 2c 1c 1d'],
  cut: ['1b 2b 1d 2d', '1a 1c 2a 3a', '2b 1b 1d 2d', '1a 2a 1c 1e', '2d 3d 2d 1d'],
};

export const tableText = (routes) => routes.map(({ distance, via }) => `${distance}${via}`).join(' ');
