// Try it: curl --form file=@notes.docx http://localhost:5000/upload
using CPcode;
using CPcode.Rules;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddCPcode([.. ReadyRules.Default, .. UploadGuard.CPcodeRules.Default]);

var app = builder.Build();
app.UseCPcode();

// Only what the rules let pass comes this far.
app.MapPost("/upload", () => Results.NoContent());

// A comment is kept, without its sensitive data.
app.MapPost("/comment", (HttpRequest request) => Results.Stream(request.Body, "text/plain"))
    .WithCPcodePolicy(policy => policy.DefaultAction = CpAction.Redact);

app.Run();
