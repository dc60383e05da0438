// Large instances, for tests and for the benchmark.

/** The agent `low` sends a row for each number of so many digits. Its utility is their sum. */
export function tall(digits) {
  const names = [..."abcdefg".slice(0, digits)];
  const pair = (name) => `constraint(f${name}). scope(f${name},(${name};z)). f${name}(V,V,0) :- value(${name},V).`;
  const all = names.join(";");
  return `agent(top;low). variable(${all};z). owner(top,(${all})). owner(low,z).
    value((${all}),0..9). value(z,0). ${names.map(pair).join(" ")}`;
}

/** A binary tree of agents, in which every third is also a neighbour of its grandparent. */
export function branching(agents) {
  const lines = [`variable(x1;${Array.from({ length: agents - 1 }, (_, at) => `x${at + 2}`).join(";")}). value(X,0..1) :- variable(X).`];
  for (let agent = 2; agent <= agents; agent++) {
    for (const above of agent > 3 && agent % 3 === 0 ? [agent >> 1, agent >> 2] : [agent >> 1]) {
      const name = `f${above}_${agent}`;
      const cells = ["0,0", "0,1", "1,0", "1,1"].map((values, at) => `${name}(${(agent * (at + 3) + above) % 10},${values}).`);
      lines.push(`constraint(${name}). scope(${name},x${above}). scope(${name},x${agent}). ${cells.join(" ")}`);
    }
  }
  return lines.join("\n");
}
