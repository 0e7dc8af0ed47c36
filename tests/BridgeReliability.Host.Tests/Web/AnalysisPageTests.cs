using System.Text.Json;
using BridgeReliability.Host.Tests.Inventory;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace BridgeReliability.Host.Tests.Web;

[Collection<InChromium>]
public sealed class AnalysisPageTests(Chromium chromium, TestService service) : IClassFixture<TestService>
{
    private const string FieldValues = """
        form => JSON.stringify(Object.fromEntries([...form.querySelectorAll("[name]")]
            .map(field => [field.name, field.type === "checkbox" ? `${field.checked}` : field.value])))
        """;

    private readonly ApiClient api = service.Api;

    [Fact]
    public async Task Every_example_can_be_chosen_and_each_of_its_values_has_a_field()
    {
        var files = Directory.GetFiles(Repository.PathOf("examples"), "*.json");
        Assert.NotEmpty(files);
        await using var visit = await chromium.OpenAsync(service, "new/analysis");
        await visit.Main.GetByText("Show as curl").ClickAsync();
        foreach (var file in files)
        {
            var example = JsonNode.Parse(await File.ReadAllTextAsync(file))!;
            await visit.Page.Locator("[name=type]").SelectOptionAsync((string)example["type"]!);
            await visit.Page.Locator("[name=':start']").SelectOptionAsync(Path.GetFileNameWithoutExtension(file));
            await Eventually.HoldsAsync($"the form would send {file}", async () => JsonNode.DeepEquals(
                example, JsonNode.Parse((await visit.Page.Locator(".curl pre").TextContentAsync())!.Split("-d '")[1][..^1]
                    .Replace("'\\''", "'", StringComparison.Ordinal))));

            var fields = JsonNode.Parse(await visit.Page.Locator("form").EvaluateAsync<string>(FieldValues))!;
            foreach (var (path, value) in Values(example))
            {
                // A number that stands for a random variable is shown as a constant.
                var shown = (string?)(fields[path] ?? fields[$"{path}.value"]);
                Assert.True(Shows(shown, value), $"{file}: {path} is {value.ToJsonString()}, but the form shows '{shown}'.");
            }
        }

        visit.AssertNoFault();
    }

    [Fact]
    public async Task A_running_analysis_shows_its_progress_and_is_cancelled()
    {
        var id = await api.SubmitAsync(Requests.Endless);
        await using var visit = await chromium.OpenAsync(service, $"analyses/{id}");
        await Expect(visit.Main.GetByRole(AriaRole.Progressbar, new() { Name = "Running" })).ToBeVisibleAsync();

        await visit.Button("Cancel").ClickAsync();
        await Expect(visit.Main).ToContainTextAsync("It was cancelled");
        Assert.Equal("cancelled", (string?)(await api.ReadAsync($"analyses/{id}"))["status"]);
        visit.AssertNoFault();
    }

    [Fact]
    public async Task A_change_is_tried_on_a_copy_and_compared_with_the_first_result()
    {
        await api.PutBridgeAsync("compared", Network.Detail(40));
        var first = await api.SubmitAsync(Network.Reliability("compared", "d0"));
        await using var visit = await chromium.OpenAsync(service, $"analyses/{first}");
        await visit.Link("Change and run again").ClickAsync();
        await visit.Field("Ranges (MPa)").FillAsync("30");
        await visit.Button("Run").ClickAsync();
        await visit.Link("Compare").ClickAsync();
        await visit.Rows("Analyses").Filter(new() { HasText = "compared / d0" }).GetByRole(AriaRole.Checkbox).CheckAsync();
        await visit.Button("Compare").ClickAsync();

        var (before, after, now) = (Network.Beta(40, age: 41), Network.Beta(30, age: 41), $"β at the end of {Network.Opened + 40}");
        await Expect(visit.Rows("Key figures").Filter(new() { HasText = now }).GetByRole(AriaRole.Cell))
            .ToHaveTextAsync([now, $"{before:F2}", $"{after:F2}", $"+{after - before:G3}"]);
        await Expect(visit.Rows("Inputs that differ").Filter(new() { HasText = "Ranges" }).GetByRole(AriaRole.Cell))
            .ToHaveTextAsync(["Detail › Loading › Ranges (MPa)", "40", "30"]);
        await Expect(visit.Picture("Reliability index against time")).ToHaveCountAsync(2);
        Assert.Equal(first, (string?)(await api.ReadAsync("inventory/compared/d0"))["analysisId"]);
        visit.AssertNoFault();
    }

    [Fact]
    public async Task A_schedule_is_made_paused_run_and_deleted()
    {
        await api.PutBridgeAsync("scheduled", Network.Detail(40), "{}");
        await using var visit = await chromium.OpenAsync(service, "schedules");
        await visit.Link("Add a schedule").ClickAsync();
        await visit.Field("Id").FillAsync("leap-day");
        await visit.Field("Runs").SelectOptionAsync("cron");
        await visit.Field("Cron times").FillAsync("0 4 29 2 *");
        await visit.Button("Add assessment").ClickAsync();
        await visit.Field("Tags").FillAsync("scheduled");
        await visit.Button("Save").ClickAsync();
        await visit.Button("Pause").ClickAsync();
        await Expect(visit.Figure("State")).ToHaveTextAsync("Paused");

        await visit.Button("Run now").ClickAsync();
        await Expect(visit.Rows("Analyses of the run")).ToContainTextAsync(["Succeeded", "Failed"]);
        await visit.Link("See the ranking").WaitForAsync();
        await visit.Link("leap-day").ClickAsync();
        await Expect(visit.Rows("Runs")).ToContainTextAsync(["1 failed"]);

        visit.Page.Dialog += (_, question) => question.AcceptAsync();
        await visit.Button("Delete").ClickAsync();
        await Expect(visit.Main).ToContainTextAsync("There is no schedule yet");

        // The page may have been asking for the schedule just as it was deleted.
        visit.AssertNoFault(404);
    }

    [Fact]
    public async Task An_examples_inspection_does_not_pass_to_a_stored_detail()
    {
        await api.PutBridgeAsync("real", Network.Detail(40));
        await using var visit = await chromium.OpenAsync(service, "new/analysis");
        await visit.Page.Locator("[name=type]").SelectOptionAsync("crack-growth");
        await visit.Page.Locator("[name=':start']").SelectOptionAsync("crack-growth");
        await visit.Page.Locator("[name='geometry.attachmentLengthMm']").FillAsync("41.25");
        await visit.Main.GetByText("Show as curl").ClickAsync();
        await Expect(visit.Page.Locator(".curl pre")).ToContainTextAsync("inspections");

        await visit.Field("Stored detail").SelectOptionAsync("real/d0");

        await Expect(visit.Page.Locator(".curl pre")).Not.ToContainTextAsync("inspections");
        await Expect(visit.Page.Locator(".curl pre")).ToContainTextAsync("41.25");
    }

    /// <summary>A list of numbers is one value.</summary>
    private static IEnumerable<(string Path, JsonNode Value)> Values(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Values(field.Value!)),
        JsonArray items when items.Any(item => item is JsonObject) => items.SelectMany(item => Values(item!)),
        _ => [(node.GetPath()["$.".Length..], node)],
    };

    private static bool Shows(string? shown, JsonNode value) => shown is not null && value.GetValueKind() switch
    {
        JsonValueKind.Number or JsonValueKind.Array => Numbers(shown).SequenceEqual(Numbers(value.ToJsonString())),
        _ => shown == value.ToString(),
    };

    private static IEnumerable<double> Numbers(string text) =>
        text.Split([' ', '\n', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Select(double.Parse);
}
