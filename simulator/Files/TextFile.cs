using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Alidade.Simulator.Files;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
public static class TextFile
{
    public const int DefaultLimitBytes = 16 << 20;

    public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The file's text, with every line ended by LF alone.</summary>
    public static string Read(string path, int limitBytes = DefaultLimitBytes) => Lines(ReadBytes(path, limitBytes), path);

    /// <summary>The same for bytes already read. <paramref name="path"/> names them in messages.</summary>
    public static string Lines(byte[] bytes, string path, Encoding? codePage = null)
    {
        string text = Decode(bytes, codePage).TrimEnd('\x1a', '\0');
        if (text.Contains('\0'))
            throw new InputException($"{path} is not a text file. Save it as CSV or plain text.");
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>
    /// An XML file's text. Its declared code page counts only where the bytes are not Unicode, since editors leave it stale.
    /// </summary>
    public static string ReadXml(string path, int limitBytes = DefaultLimitBytes) => Xml(ReadBytes(path, limitBytes), path);

    public static string Xml(byte[] bytes, string path, Encoding? codePage = null)
    {
        string head = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200));
        string name = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)""").Groups[1].Value.ToLowerInvariant();
        if (codePage is not null || name is "" or "iso-8859-1" or "us-ascii" || name.StartsWith("utf", StringComparison.Ordinal)
            || Utf8.IsValid(bytes))
            return Decode(bytes, codePage).TrimEnd('\x1a', '\0');
        Encoding declared = CodePagesEncodingProvider.Instance.GetEncoding(Regex.Replace(name, "^cp-?(?=125)", "windows-"))
            ?? throw new InputException($"{path}, line 1: the encoding '{name}' is not known. Save the file as UTF-8.");
        return declared.GetString(bytes).TrimEnd('\x1a', '\0');
    }

    /// <summary>
    /// Follows a byte-order mark. Without one: UTF-16 by its zero bytes, else UTF-8 if valid, else the code page or Windows-1252.
    /// </summary>
    public static string Decode(byte[] bytes, Encoding? codePage = null) =>
        (UnicodeOf(bytes) ?? codePage ?? Western).GetString(bytes).TrimStart('\uFEFF');

    /// <summary>Null where the bytes are in some code page.</summary>
    public static Encoding? UnicodeOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };

    /// <summary>The encoding for a user's word, such as 1251, cp1250 or iso-8859-2.</summary>
    public static Encoding CodePage(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(Regex.Replace(name, "^(?i)(cp|windows)-?", ""), out int number) && number > 0
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException($"The code page '{name}' is not known. Name one such as 1250, 1251 or iso-8859-2.", e);
        }
    }

    /// <summary>For a file whose lines may differ in their encoding, or hold noise.</summary>
    public static byte[] ReadBytes(string path, int limitBytes)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        try
        {
            // Counted while reading, because a pipe or a device has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            byte[] chunk = new byte[65536];
            for (int count; (count = file.Read(chunk)) > 0;)
            {
                if (bytes.Length + count > limitBytes || (file.CanSeek && file.Length > limitBytes))
                {
                    string limit = limitBytes % (1 << 20) == 0 ? $"{limitBytes >> 20} MiB" : $"{limitBytes / 1024:N0} KiB";
                    throw new InputException(
                        $"{path} is larger than {limit}, which is the limit. Check that it is the right file.");
                }

                bytes.Write(chunk, 0, count);
            }

            return bytes.ToArray();
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'. Check the name and the folder.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {e.Message}", e);
        }
    }
}
