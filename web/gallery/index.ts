// The examples by topic. Each is an ordinary problem file, and its name never changes.

import type { Problem, Text } from "../../wasm/types.ts";
import birkhoff from "./birkhoff.json" with { type: "json" };
import centralPath from "./central-path.json" with { type: "json" };
import diagonalQuadraticOnSimplex from "./diagonal-quadratic-on-simplex.json" with { type: "json" };
import entropyAsNGrows from "./entropy-as-n-grows.json" with { type: "json" };
import entropyOnTriangle from "./entropy-on-triangle.json" with { type: "json" };
import firstSteps from "./first-steps.json" with { type: "json" };
import kktOnDisc from "./kkt-on-disc.json" with { type: "json" };
import lasso from "./lasso.json" with { type: "json" };
import leastSquaresOnBall from "./least-squares-on-ball.json" with { type: "json" };
import linearProgramme from "./linear-programme.json";
import lowerBoundLinearMinimiser from "./lower-bound-linear-minimiser.json" with { type: "json" };
import lowerBoundNonsmooth from "./lower-bound-nonsmooth.json" with { type: "json" };
import lowerBoundNonsmoothStronglyConvex from "./lower-bound-nonsmooth-strongly-convex.json" with {
  type: "json",
};
import lowerBoundSmooth from "./lower-bound-smooth.json" with { type: "json" };
import lowerBoundSmoothStronglyConvex from "./lower-bound-smooth-strongly-convex.json" with { type: "json" };
import matrixCompletion from "./matrix-completion.json" with { type: "json" };
import maxCut from "./max-cut.json" with { type: "json" };
import medianRegression from "./median-regression.json" with { type: "json" };
import minimax from "./minimax.json" with { type: "json" };
import minkowskiSum from "./minkowski-sum.json" with { type: "json" };
import misreadDigit from "./misread-digit.json" with { type: "json" };
import nearestPointOfPolygon from "./nearest-point-of-polygon.json" with { type: "json" };
import networkFlow from "./network-flow.json" with { type: "json" };
import noMultiplier from "./no-multiplier.json" with { type: "json" };
import nonsmoothFrankWolfe from "./nonsmooth-frank-wolfe.json" with { type: "json" };
import normsAndSubdifferentials from "./norms-and-subdifferentials.json" with { type: "json" };
import notADescentMethod from "./not-a-descent-method.json" with { type: "json" };
import pNormGeometry from "./p-norm-geometry.json" with { type: "json" };
import portfolio from "./portfolio.json" with { type: "json" };
import quadraticOnCube from "./quadratic-on-cube.json" with { type: "json" };
import quadraticOnSimplex from "./quadratic-on-simplex.json" with { type: "json" };
import shadowPrices from "./shadow-prices.json" with { type: "json" };
import smallestCircle from "./smallest-circle.json" with { type: "json" };
import smoothMirrorDescent from "./smooth-mirror-descent.json" with { type: "json" };
import stepRules from "./step-rules.json" with { type: "json" };
import stronglyConvexSet from "./strongly-convex-set.json" with { type: "json" };
import stronglyConvexSetLinearRate from "./strongly-convex-set-linear-rate.json" with { type: "json" };
import supportVectorMachine from "./support-vector-machine.json" with { type: "json" };
import supportingLines from "./supporting-lines.json" with { type: "json" };
import twoOraclesOnPolygon from "./two-oracles-on-polygon.json" with { type: "json" };
import widestMargin from "./widest-margin.json" with { type: "json" };
import wolfeCounterexample from "./wolfe-counterexample.json" with { type: "json" };
import zigzagAndAwaySteps from "./zigzag-and-away-steps.json" with { type: "json" };

export interface Example {
  name: string;
  problem: Problem;
}

export interface Topic {
  id: string;
  title: Text;
  examples: Example[];
}

// TypeScript reads a JSON pair as an array and cannot check it against Problem; the tests solve every file.
function topic(id: string, en: string, ru: string, files: Record<string, object>): Topic {
  const examples = Object.entries(files).map(([name, file]) => ({ name, problem: file as Problem }));
  return { id, title: { en, ru }, examples };
}

export const topics: Topic[] = [
  topic("start", "Start here", "Начало", {
    "first-steps": firstSteps,
    "linear-programme": linearProgramme,
  }),
  topic("subgradient", "Subgradient method", "Субградиентный метод", {
    "supporting-lines": supportingLines,
    "norms-and-subdifferentials": normsAndSubdifferentials,
    "not-a-descent-method": notADescentMethod,
    "wolfe-counterexample": wolfeCounterexample,
    "step-rules": stepRules,
    lasso,
    "support-vector-machine": supportVectorMachine,
  }),
  topic("limits", "Limits: lower bounds", "Пределы: нижние оценки", {
    "lower-bound-nonsmooth": lowerBoundNonsmooth,
    "lower-bound-nonsmooth-strongly-convex": lowerBoundNonsmoothStronglyConvex,
    "lower-bound-smooth": lowerBoundSmooth,
    "lower-bound-smooth-strongly-convex": lowerBoundSmoothStronglyConvex,
    "lower-bound-linear-minimiser": lowerBoundLinearMinimiser,
  }),
  topic("mirror", "Mirror descent", "Зеркальный спуск", {
    "entropy-on-triangle": entropyOnTriangle,
    "entropy-as-n-grows": entropyAsNGrows,
    "smooth-mirror-descent": smoothMirrorDescent,
    "p-norm-geometry": pNormGeometry,
  }),
  topic("oracles", "Projection or linear minimiser", "Проекция или линейный оракул", {
    "two-oracles-on-polygon": twoOraclesOnPolygon,
    "least-squares-on-ball": leastSquaresOnBall,
    "quadratic-on-cube": quadraticOnCube,
    "quadratic-on-simplex": quadraticOnSimplex,
    "diagonal-quadratic-on-simplex": diagonalQuadraticOnSimplex,
    "zigzag-and-away-steps": zigzagAndAwaySteps,
    "strongly-convex-set": stronglyConvexSet,
    "strongly-convex-set-linear-rate": stronglyConvexSetLinearRate,
    "nonsmooth-frank-wolfe": nonsmoothFrankWolfe,
    "matrix-completion": matrixCompletion,
    birkhoff,
    "network-flow": networkFlow,
  }),
  topic("constraints", "Constraints and multipliers", "Ограничения и множители", {
    "kkt-on-disc": kktOnDisc,
    "shadow-prices": shadowPrices,
    "central-path": centralPath,
    "smallest-circle": smallestCircle,
    portfolio,
    "max-cut": maxCut,
    "no-multiplier": noMultiplier,
  }),
  topic("nonconvex", "Beyond convexity", "За пределами выпуклости", {
    "misread-digit": misreadDigit,
  }),
  topic("mdm", "MDM and hypodifferentials", "МДМ-метод и гиподифференциалы", {
    "nearest-point-of-polygon": nearestPointOfPolygon,
    "minkowski-sum": minkowskiSum,
    "widest-margin": widestMargin,
    minimax,
    "median-regression": medianRegression,
  }),
];

export const examples: Example[] = topics.flatMap(({ examples }) => examples);

/** What the page shows first. */
export const opening = firstSteps as Problem;

export function findExample(name: string): Problem | undefined {
  return examples.find((example) => example.name === name)?.problem;
}
