namespace BridgeReliability.Analyses.Details;

/// <summary>What a new definition does to the inspections, repairs and measurements of a stored detail.</summary>
public enum RecordLists
{
    /// <summary>A list that it has replaces the stored one, and one that it leaves out is kept.</summary>
    Replace,

    /// <summary>Its records are added to the stored ones, so that none can be lost.</summary>
    Add,
}

/// <summary>
/// Carries the records of a stored detail over into its new definition. Both are JSON, because details are stored as sent.
/// </summary>
public static class RecordKeeping
{
    /// <summary>Changes the new definition, whose own fields are valid.</summary>
    public static void Carry(JsonNode stored, JsonNode definition, RecordLists lists)
    {
        var storedInspections = Records<InspectionInput>(stored, "inspections");
        var storedRepairs = MadeRepairs(stored);
        KeepPlans(stored, definition);
        Merge(stored, definition, "inspections", lists, (InspectionInput inspection) => Outcome(inspection));
        Merge(
            stored, definition, "repairs", lists, (RepairInput repair) =>
                repair.Kind == RepairKind.Other ? repair : repair with { Note = null });
        Merge(stored, definition, "measurements", lists, (MeasurementInput measurement) => Content(measurement with { Note = null }));

        // Within one year, only the order in which they were recorded says whether an inspection came before a renewal.
        // A repair that is merely corrected, or that comes back in an earlier export, was not recorded just now.
        var repairs = MadeRepairs(definition);
        int Count(List<RepairInput> list, double year) => list.Count(repair => Math.Floor(repair.Year) == Math.Floor(year));
        var newRenewals = repairs.FindAll(repair => lists == RecordLists.Replace && repair.Kind == RepairKind.Renewed
            && !storedRepairs.Contains(repair) && Count(repairs, repair.Year) > Count(storedRepairs, repair.Year)
            && storedRepairs.TrueForAll(old => Math.Floor(old.Year) != Math.Floor(repair.Year) || repairs.Contains(old)));
        foreach (var (index, inspection) in Records<InspectionInput>(definition, "inspections").Index())
        {
            if (storedInspections.Find(old => Outcome(old) == Outcome(inspection)) is { } earlier && storedInspections.Remove(earlier)
                && inspection.BeforeRenewal is null
                && (earlier.BeforeRenewal is true || newRenewals.Exists(renewal => Renewals.IsSameYear(renewal.Year, inspection.Year))))
            {
                definition["inspections"]![index]!["beforeRenewal"] = true;
            }
        }
    }

    /// <summary>Marks the repairs of years to come as plans, so that the mere passing of time cannot make them count as done.</summary>
    public static void MarkPlans(JsonNode definition, int currentYear)
    {
        foreach (var repair in (definition["repairs"]?.AsArray() ?? []).OfType<JsonObject>())
        {
            if (ApiJson.Read<RepairInput>(repair).SeenFrom(currentYear).Planned is true)
            {
                repair["planned"] = true;
            }
        }
    }

    /// <summary>A text that is the same for equal records, even where they hold lists.</summary>
    public static string Content<T>(T record) => ApiJson.ToNode(record).ToJsonString();

    /// <summary>A detail with only the start year and the records of a definition, whose other fields need not be valid.</summary>
    public static DetailInput RecordsOf(JsonNode definition) => new()
    {
        StartYear = (double?)definition["startYear"],
        Inspections = Records<InspectionInput>(definition, "inspections"),
        Repairs = Records<RepairInput>(definition, "repairs"),
        Measurements = Records<MeasurementInput>(definition, "measurements"),
        Corrosion = definition["corrosion"] is { } corrosion ? ApiJson.Read<CorrosionInput>(corrosion) : null,
    };

    /// <summary>A plan that is sent again as it was first sent is still a plan, even if its year has come since.</summary>
    private static void KeepPlans(JsonNode stored, JsonNode definition)
    {
        var sent = Records<RepairInput>(definition, "repairs");
        var plans = Records<RepairInput>(stored, "repairs").Where(plan => plan.Planned is true).Except(sent);
        foreach (var index in plans.Select(plan => sent.IndexOf(plan with { Planned = null })).Where(index => index >= 0))
        {
            definition["repairs"]?[index]?["planned"] = true;
        }
    }

    private static List<RepairInput> MadeRepairs(JsonNode definition) =>
        Records<RepairInput>(definition, "repairs").FindAll(repair => repair.Planned is not true);

    private static List<T> Records<T>(JsonNode definition, string list) =>
        [.. (definition[list]?.AsArray() ?? []).Select(record => ApiJson.Read<T>(record!))];

    private static InspectionInput Outcome(InspectionInput inspection) => inspection with { Note = null, BeforeRenewal = null };

    private static void Merge<T>(JsonNode stored, JsonNode definition, string list, RecordLists lists, Func<T, object> identity)
    {
        if (stored[list] is not JsonArray kept || (lists == RecordLists.Replace && definition[list] is not null))
        {
            return;
        }

        // Counted twice, an inspection would seem to prove more than it did.
        var known = Records<T>(stored, list).ConvertAll(record => identity(record));
        var added = (definition[list]?.AsArray() ?? []).Where(record => !known.Remove(identity(ApiJson.Read<T>(record!)))).ToList();
        definition[list] = new JsonArray([.. kept.Concat(added).Select(record => record?.DeepClone())]);
    }
}
