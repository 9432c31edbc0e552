namespace CPcode;

/// <summary>Lets a part's stream tell the scanner what kind of problem ended it.</summary>
internal class ProblemException(Problem problem) : IOException(problem.Reason)
{
    public Problem Problem => problem;
}
