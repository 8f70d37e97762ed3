namespace Bess.Optimization.Solver;

/// <summary>The inner loops of <see cref="PricedMoves"/> at one vector width.</summary>
internal abstract class KnownPriceKernels
{
    public abstract void StepBack(MoveColumns moves, in StepTerms terms, ReadOnlySpan<double> next, Span<double> values);

    public abstract MoveChoice Choose(MoveRows moves, in StepTerms terms, double level, in BlendedValues next);
}

internal sealed class KnownPriceKernels<TSimd, TVector> : KnownPriceKernels
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    public override void StepBack(MoveColumns moves, in StepTerms terms, ReadOnlySpan<double> next, Span<double> values) =>
        BackwardKernel<TSimd, TVector>.StepBack(moves, terms, next, values);

    public override MoveChoice Choose(MoveRows moves, in StepTerms terms, double level, in BlendedValues next) =>
        ChoiceKernel<TSimd, TVector>.Choose(moves, terms, level, next);
}
