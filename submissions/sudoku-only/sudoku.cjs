// CommonJS, in two files. It is right, but no Sokoban encoder was handed in.
const { Cnf, exactlyOne } = require("satgrade/encoder");
const units = require("./units.cjs");

exports.encode = ({ size, grid }) => {
  const cnf = new Cnf();
  const options = grid.flat().map((given) => {
    const digits = Array.from({ length: size }, () => cnf.fresh());
    exactlyOne(cnf, digits);
    if (given) cnf.add(digits[given - 1]);
    return digits;
  });
  for (const unit of units(size)) {
    for (let digit = 0; digit < size; digit++)
      exactlyOne(
        cnf,
        unit.map((cell) => options[cell][digit]),
      );
  }
  const digitIn = (model, cell) => 1 + options[cell].findIndex((variable) => model.has(variable));
  return { clauses: cnf, decode: (model) => grid.map((line, r) => line.map((_, c) => digitIn(model, r * size + c))) };
};
