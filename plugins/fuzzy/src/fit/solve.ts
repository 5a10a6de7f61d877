/** Solves `matrix x = right` by Cholesky's method. Only the lower triangle is read, and it is overwritten. */
export function solvePositiveDefinite(matrix: Float64Array, right: Float64Array): Float64Array {
  const size = right.length;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = matrix[row * size + column];
      for (let inner = 0; inner < column; inner++)
        sum -= matrix[row * size + inner] * matrix[column * size + inner];
      matrix[row * size + column] = row === column ? Math.sqrt(sum) : sum / matrix[column * size + column];
    }
  }
  const solution = right.slice();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < row; column++)
      solution[row] -= matrix[row * size + column] * solution[column];
    solution[row] /= matrix[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let below = row + 1; below < size; below++)
      solution[row] -= matrix[below * size + row] * solution[below];
    solution[row] /= matrix[row * size + row];
  }
  return solution;
}
