/** The rows, columns and blocks of a grid, each as a list of cells numbered row by row. */
module.exports = function units(size) {
  const side = Math.sqrt(size);
  const all = Array.from({ length: 3 * size }, () => []);
  for (let cell = 0; cell < size * size; cell++) {
    const row = Math.floor(cell / size);
    const col = cell % size;
    all[row].push(cell);
    all[size + col].push(cell);
    all[2 * size + row - (row % side) + Math.floor(col / side)].push(cell);
  }
  return all;
};
