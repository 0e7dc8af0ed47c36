namespace BridgeReliability.Numerics;

/// <summary>Lets several processes that run the same calculation divide its blocks of samples among them.</summary>
public interface ISamplingShare
{
    /// <summary>
    /// The outcomes of blocks 0 to count − 1, in order, wherever they were drawn. The caller may stop early. Every process is called for
    /// the same runs of sampling in the same order.
    /// </summary>
    /// <param name="draw">Draws in this process from one block up to, but not including, another.</param>
    IEnumerable<double[]> InOrder(long count, Func<long, long, IEnumerable<double[]>> draw, CancellationToken cancellation);
}
