using MathNet.Numerics.LinearAlgebra;

namespace BridgeReliability.Engineering.Structures;

/// <summary>
/// Müller-Breslau's principle: an influence line is the deflection of the beam under a unit kink, slip or settlement at the section.
/// It is found by the method of initial parameters, which, unlike a stiffness matrix, is not upset by a section close to a support.
/// </summary>
internal sealed class ReleasedBeam(Beam beam, BeamEffect effect, double sectionM, SectionSide side)
{
    private readonly double[] stationsM =
    [
        .. beam.Segments.Select(segment => segment.EndM).Concat(beam.Supports.Select(support => support.PlaceM))
            .Concat(beam.HingesM).Append(0).Append(sectionM).Distinct().Order(),
    ];

    private readonly ILookup<double, BeamSupport> supports = beam.Supports.ToLookup(support => support.PlaceM);

    // Forces are counted in units of this rigidity, so that the unknowns are of like size.
    private readonly double referenceKnm2 = beam.Segments.Max(segment => segment.RigidityKnm2);

    public IReadOnlyList<CubicPiece> Shape()
    {
        // The unknowns are the deflection and slope at x = 0, each support's force and moment, and each hinge's turn.
        // Each brings one condition, and all conditions are linear in them.
        var released = Walk(_ => 0, release: 1).Misfits;
        var columns = Enumerable.Range(0, released.Count).Select(column => Walk(index => index == column ? 1 : 0, release: 0).Misfits);
        var unknowns = Matrix<double>.Build.DenseOfColumns(columns).Solve(-Vector<double>.Build.DenseOfEnumerable(released));
        return Walk(index => unknowns[index], release: 1).Pieces;
    }

    /// <summary>Integrates from left to right. Deflection is positive downward, and moment when sagging.</summary>
    private (List<CubicPiece> Pieces, List<double> Misfits) Walk(Func<int, double> unknown, double release)
    {
        var pieces = new List<CubicPiece>();
        var misfits = new List<double>();
        var deflection = unknown(0);
        var slope = unknown(1);
        var moment = 0.0;
        var shear = 0.0;
        void Release(double placeM, SectionSide at)
        {
            if (placeM == sectionM && side == at)
            {
                deflection += effect == BeamEffect.Shear ? release : 0;
                slope += effect == BeamEffect.Moment ? -release : 0;
            }
        }

        for (int station = 0, segment = 0, next = 2; station < stationsM.Length; station++)
        {
            var placeM = stationsM[station];
            Release(placeM, SectionSide.Left);
            foreach (var support in supports[placeM].Where(support => support.VerticalKnPerM > 0))
            {
                var settlement = effect == BeamEffect.Reaction && placeM == sectionM ? release : 0;
                misfits.Add(deflection - settlement - (unknown(next) * referenceKnm2 / support.VerticalKnPerM));
                shear += unknown(next++);
            }

            foreach (var support in supports[placeM].Where(support => support.RotationalKnmPerRad > 0))
            {
                misfits.Add(slope + (unknown(next) * referenceKnm2 / support.RotationalKnmPerRad));
                moment += unknown(next++);
            }

            if (beam.HingesM.Contains(placeM))
            {
                misfits.Add(moment);
                slope += unknown(next++);
            }

            Release(placeM, SectionSide.Right);
            if (station + 1 < stationsM.Length)
            {
                segment += beam.Segments[segment].EndM <= placeM ? 1 : 0;
                var flexibility = referenceKnm2 / beam.Segments[segment].RigidityKnm2;
                var piece = new CubicPiece(
                    placeM, stationsM[station + 1], new(deflection, slope, -moment * flexibility, -shear * flexibility));
                pieces.Add(piece);
                var end = piece.At(piece.ToM);
                deflection = end.Value;
                slope = end.Slope;
                moment += shear * (piece.ToM - placeM);
            }
        }

        misfits.AddRange(moment, shear);
        return (pieces, misfits);
    }
}
