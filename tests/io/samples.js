// One small packing model in both formats, and what it means.

export const bakery = {
  maximize: [3, 2.5],
  packing: {
    A: [
      [1, 2],
      [4, 0],
    ],
    b: [10, 12],
  },
  names: ["bread", "cake"],
  lower: [0, 0.5],
  upper: [8, Infinity],
};

export const bakeryLp = `\\ A comment
Maximize
 profit: 3 bread + 2.5 cake
Subject To
 ana: bread + 2 cake <= 10
 ben: 4 bread <= 12
Bounds
 bread <= 8
 cake >= 0.5
End
`;

export const bakeryMps = `* A comment
NAME          BAKERY
OBJSENSE
    MAX
ROWS
 N  profit
 L  ana
 L  ben
COLUMNS
    bread     profit               3   ana                  1
    bread     ben                  4
    cake      profit             2.5   ana                  2
RHS
    rhs       ana                 10   ben                 12
BOUNDS
 UP bnd       bread                8
 LO bnd       cake               0.5
ENDATA
`;

/** How an LP file starts, up to the sum of its objective, by the tool that wrote it. */
export const marks = {
  none: "Maximize\n ",
  pulp: "\\* m *\\\nMaximize\nOBJ: ",
  gurobi:
    "\\ LP format - for model browsing. Use MPS format to capture full model detail.\nMaximize\n ",
};
