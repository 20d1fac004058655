using System.Xml;
using System.Xml.Linq;

namespace MassFlux.Formats.Files;

/// <summary>XML without entities from outside, and within the limits of size and depth.</summary>
internal static class XmlFile
{
    public static XElement Read(InputFile file)
    {
        // The text is decoded as every other is, since editors change the encoding and leave its declaration.
        string text = file.ReadAllText().TrimStart();
        XmlReader Open() => XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Prohibit });
        try
        {
            using var trial = Open();
            while (trial.Read())
            {
                Limits.Require(file.Name, trial.Depth, Limits.Nesting, "levels in the XML", "Give the file as its program wrote it");
            }

            using var reader = Open();
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw new BadInputException(
                $"{file.Name}, line {error.LineNumber}", "the XML is cut off or damaged", "Copy the file again", error);
        }
    }
}
